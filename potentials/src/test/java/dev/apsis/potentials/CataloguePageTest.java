package dev.apsis.potentials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the page of potentials in step with their declarations. */
class CataloguePageTest {
    private static final Path PAGE = Path.of("../docs/potentials.md");
    private static final String MARK = "<!-- The rest of this page is generated from the declarations. -->\n";

    @Test
    void thePageIsCurrent() throws IOException {
        String page = Files.readString(PAGE);
        String current = page.substring(0, page.indexOf(MARK))
                + MARK
                + Catalogue.bundled().types().stream()
                        .map(CataloguePageTest::section)
                        .collect(Collectors.joining());
        if (Boolean.getBoolean("apsis.update")) {
            Files.writeString(PAGE, current);
        }
        assertThat(Files.readString(PAGE))
                .as(
                        "docs/potentials.md, which 'mvn test -pl potentials -am -Dtest=CataloguePageTest -Dapsis.update=true' rewrites")
                .isEqualTo(current);
    }

    private static String section(String type) {
        Potential potential = Catalogue.bundled().find(type).orElseThrow();
        return "\n### " + type + "\n\n" + potential.description() + ".\n\n"
                + "| Parameter | Meaning | Dimension | Range | Default |\n|---|---|---|---|---|\n"
                + potential.parameters().stream().map(CataloguePageTest::row).collect(Collectors.joining());
    }

    private static String row(Parameter<?> parameter) {
        String dimension = parameter.dimension().map(Dimension::toString).orElse("any");
        String kind = switch (parameter.kind()) {
            case NUMBER, NAMED_NUMBERS -> dimension;
            case VECTOR -> "vector, " + dimension;
            case BODY -> parameter.isList() ? "a body's name, a list or a group" : "a body's name";
            case CHOICE, TEXT -> "text";
            case FILE -> "a file's path";
        };
        String absent =
                parameter.isRequired() ? "required" : parameter == Parameter.SPEED_OF_LIGHT ? "from the units" : "none";
        String fallback = parameter
                .defaultValue()
                .map(value -> value instanceof Vector3 v ? List.of(v.x(), v.y(), v.z()) : value)
                .map(value -> "`" + value + "`")
                .orElse(absent);
        return "| "
                + String.join(
                        " | ",
                        "`" + parameter.name() + "`",
                        parameter.description(),
                        kind + (parameter.isPerBody() ? ", per body" : ""),
                        parameter.range(),
                        fallback)
                + " |\n";
    }
}
