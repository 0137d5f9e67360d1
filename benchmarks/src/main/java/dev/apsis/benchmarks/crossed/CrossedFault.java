package dev.apsis.benchmarks.crossed;

/** A promise that Apsis did not keep for a crossed scenario. */
final class CrossedFault extends Exception {
    private static final long serialVersionUID = 1;

    CrossedFault(String message) {
        super(message);
    }

    CrossedFault(String message, Exception cause) {
        super(message, cause);
    }
}
