package dev.apsis.potentials.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.commons.compiler.InternalCompilerException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles generated methods with Janino, which is loaded only when this class is. */
final class KernelCompiler {
    private static final int KEPT = 256;

    /** The members of a sweep mostly share a formula, and so can share one class that the JIT has warmed up. */
    private static final Map<String, Object> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

    private KernelCompiler() {}

    /**
     * Returns an instance of a class with these members.
     *
     * @throws IllegalStateException if a method is larger than the JVM allows
     */
    static synchronized <T> T compile(Class<T> type, String members) {
        // In this package, the launcher has the JIT compile it as soon as the other kernels.
        String imports = "package " + KernelCompiler.class.getPackageName() + ";\n"
                + (members.contains("DoubleVector") ? "import jdk.incubator.vector.DoubleVector;\n" : "");
        String source = imports + "public final class Formula implements " + type.getName() + " {\n" + members + "}\n";
        Object kernel = RECENT.computeIfAbsent(source, KernelCompiler::instantiate);
        if (RECENT.size() > KEPT) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return type.cast(kernel);
    }

    private static Object instantiate(String source) {
        try {
            SimpleCompiler compiler = new SimpleCompiler();
            compiler.setParentClassLoader(KernelCompiler.class.getClassLoader());
            compiler.cook(source);
            return compiler.getClassLoader()
                    .loadClass(KernelCompiler.class.getPackageName() + ".Formula")
                    .getConstructor()
                    .newInstance();
        } catch (CompileException | InternalCompilerException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
