package dev.apsis.benchmarks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The boundaries of modules and packages. They are tested here because this module sees all the others. */
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("dev.apsis");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("expression")
                .definedBy("dev.apsis.expression..")
                .layer("engine")
                .definedBy("dev.apsis.engine..")
                .layer("potentials")
                .definedBy("dev.apsis.potentials..")
                .layer("text")
                .definedBy("dev.apsis.text..")
                .layer("scenarios")
                .definedBy("dev.apsis.scenarios..")
                .layer("runner")
                .definedBy("dev.apsis.runner..")
                .layer("benchmarks")
                .definedBy("dev.apsis.benchmarks..")
                .whereLayer("expression")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayOnlyAccessLayers("expression")
                .whereLayer("potentials")
                .mayOnlyAccessLayers("expression", "engine")
                .whereLayer("text")
                .mayOnlyAccessLayers("engine")
                .whereLayer("scenarios")
                .mayOnlyAccessLayers("engine", "potentials", "text")
                .whereLayer("benchmarks")
                .mayNotBeAccessedByAnyLayer()
                .check(SOURCE);
    }

    @Test
    void eachClassNameHasOneMeaning() {
        assertThat(SOURCE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.apsis.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"engine", "potentials", "scenarios"})
    void internalsStayInTheirModule(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.apsis." + module + "..", "dev.apsis.benchmarks..")
                .should()
                // The runner's files share the engine's container, and formulas hand it their expressions.
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.apsis." + module + "..internal..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                "dev.apsis.engine.internal.archive", "dev.apsis.engine.internal.symbolic")))
                .check(SOURCE);
    }

    @Test
    void theApiMentionsOnlyTypesOfTheApi() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : SOURCE) {
            if (isApi(type) && type.getName().matches("dev\\.apsis\\.(engine|potentials|scenarios)\\..*")) {
                mentionedBy(type)
                        .flatMap(mentioned -> mentioned.getAllInvolvedRawTypes().stream())
                        .filter(raw -> raw.getName().startsWith("dev.apsis.") && !isApi(raw))
                        .forEach(raw -> leaks.add(type.getName() + " exposes " + raw.getName()));
            }
        }
        assertThat(leaks).isEmpty();
    }

    @Test
    void theEngineKnowsNoFilesAndNoFrameworks() {
        noClasses()
                .that()
                .resideInAPackage("dev.apsis.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "com.google..", "ch.qos..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.File.*")
                .check(SOURCE);
    }

    @Test
    void theVectorApiLivesInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.apsis.engine.internal.kernel", "dev.apsis.expression.internal.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(SOURCE);
    }

    @Test
    void nothingThatFeedsTheStateDependsOnTheProcessorsMathematics() {
        Set<String> inexact = Set.of(
                "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "expm1", "log",
                "log1p", "log10", "pow", "cbrt", "hypot");
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.apsis.expression..",
                        "dev.apsis.engine..",
                        "dev.apsis.potentials..",
                        "dev.apsis.scenarios..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it is a transcendental function of Math, not of StrictMath",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && inexact.contains(call.getName())))
                .check(SOURCE);
    }

    @Test
    void everyPackageDeclaresItsNullness() {
        classes()
                .should(ArchCondition.from(DescribedPredicate.<JavaClass>describe(
                        "be in a @NullMarked package", type -> type.getPackage().isAnnotatedWith(NullMarked.class))))
                .check(SOURCE);
    }

    private static boolean isApi(JavaClass type) {
        return isVisible(type)
                && !type.getName().contains(".internal.")
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }

    /** Returns a type's supertypes, and the types in the signatures that other packages can see. */
    private static Stream<JavaType> mentionedBy(JavaClass type) {
        List<JavaType> types = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(types::add);
        type.getFields().stream().filter(ArchitectureTest::isVisible).forEach(field -> types.add(field.getType()));
        type.getCodeUnits().stream().filter(ArchitectureTest::isVisible).forEach(code -> {
            types.add(code.getReturnType());
            types.addAll(code.getParameterTypes());
            types.addAll(code.getExceptionTypes());
        });
        return types.stream();
    }
}
