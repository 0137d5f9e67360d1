package dev.apsis.runner.internal.process;

import java.nio.file.Path;

/** Commands that a message offers to the user, ready to paste into a POSIX shell. */
public final class ShellCommand {
    private ShellCommand() {}

    public static String command(String verb, Path folder) {
        String path = folder.toString();
        return "apsis " + verb + " "
                + (path.matches("[\\w./:\\\\+-]+") ? path : "'" + path.replace("'", "'\\''") + "'");
    }
}
