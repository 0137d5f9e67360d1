package dev.apsis.runner.internal.process;

import java.util.Objects;

/** What is running. */
public final class Version {
    private Version() {}

    /** Returns the version in the jar's manifest. */
    public static String apsis() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public static String jvm() {
        return System.getProperty("java.vm.name") + " " + Runtime.version();
    }
}
