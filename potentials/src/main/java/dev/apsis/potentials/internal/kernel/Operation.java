package dev.apsis.potentials.internal.kernel;

import java.util.List;

/** What a step of a {@link Program} does, and how scalar and lane code spell it. A number stands for that operand. */
enum Operation {
    /** One of the program's constants. */
    CONSTANT("", ""),
    /** The entry of a column in the row at hand. */
    ROW("", ""),
    /** The entry of a column that belongs to one other body. */
    OTHER("", ""),
    /** The entry of a column that has one for each system. */
    SHARED("", ""),
    ADD("#0 + #1", "#0.add(#1)"),
    SUBTRACT("#0 - #1", "#0.sub(#1)"),
    MULTIPLY("#0 * #1", "#0.mul(#1)"),
    DIVIDE("#0 / #1", "#0.div(#1)"),
    FMA("Math.fma(#0, #1, #2)", "#0.fma(#1, #2)"),
    SQRT("Math.sqrt(#0)", "#0.sqrt()"),
    ABS("Math.abs(#0)", "#0.abs()"),
    IF_POSITIVE("0.0 < #0 ? #1 : #2", "#2.blend(#1, DoubleVector.broadcast(VectorMath.DOUBLES, 0.0).lt(#0))"),
    /** A method of {@link ScalarMath}, and in lanes of {@link VectorMath}. */
    FUNCTION("", ""),
    /** Any static method, which takes one lane after the other. */
    CALL("", "");

    private final String scalar;
    private final String lanes;

    Operation(String scalar, String lanes) {
        this.scalar = scalar;
        this.lanes = lanes;
    }

    boolean isLoad() {
        return compareTo(SHARED) <= 0;
    }

    /** Returns whether lane code leaves its loop for this, and maps whole rows. */
    boolean isPass() {
        return this == FUNCTION || this == CALL;
    }

    String spell(boolean inLanes, List<String> operands) {
        String text = inLanes ? lanes : scalar;
        for (int i = 0; i < operands.size(); i++) {
            text = text.replace("#" + i, operands.get(i));
        }
        return text;
    }
}
