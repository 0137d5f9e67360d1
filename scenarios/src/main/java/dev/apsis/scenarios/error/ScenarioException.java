package dev.apsis.scenarios.error;

/**
 * Bad input in a scenario, an override or a body file. The message is complete and meant for the user, in the form
 * {@code file:line: key: problem remedy}.
 */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final String key;
    private final String problem;
    private final String remedy;

    /** Reports a fault. A line of 0 and an empty file or key are left out of the message. */
    public ScenarioException(String file, int line, String key, String problem, String remedy) {
        super((file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ")
                + (key.isEmpty() ? "" : key + ": ")
                + (problem + " " + remedy).strip());
        this.file = file;
        this.line = line;
        this.key = key;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** Returns the file, bundled scenario or option that holds the fault. */
    public String file() {
        return file;
    }

    /** Returns the line, counted from 1, or 0 where none applies. */
    public int line() {
        return line;
    }

    /** Returns the path of the key, such as {@code bodies.1.orbit.e}, or a table's column. It may be empty. */
    public String key() {
        return key;
    }

    /** Returns a sentence that says what is wrong. */
    public String problem() {
        return problem;
    }

    /** Returns a sentence that says what to do. It is empty where the problem already says so. */
    public String remedy() {
        return remedy;
    }
}
