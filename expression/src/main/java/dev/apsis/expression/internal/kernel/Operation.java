package dev.apsis.expression.internal.kernel;

/** What a step of a {@link Program} does. */
enum Operation {
    /** One of the program's constants. */
    CONSTANT,
    /** The entry of a column in the row at hand. */
    ROW,
    /** The entry of a column that belongs to one other body. */
    OTHER,
    /** The entry of a column that has one for each system. */
    SHARED,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    FMA,
    SQRT,
    ABS,
    IF_POSITIVE,
    /** A method of {@link ScalarMath}, and in lanes of {@link VectorMath}. */
    FUNCTION,
    /** Any static method, which takes one lane after the other. */
    CALL;

    boolean isLoad() {
        return compareTo(SHARED) <= 0;
    }

    /** Returns whether lane code leaves its loop for this, and maps whole rows. */
    boolean isPass() {
        return this == FUNCTION || this == CALL;
    }
}
