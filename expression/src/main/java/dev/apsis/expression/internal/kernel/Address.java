package dev.apsis.expression.internal.kernel;

/**
 * Where generated code finds a value in the one array that it works on. That holds single values first, and then the coefficients
 * of all series, order by order.
 *
 * @param order of a series, or -1 for a single value
 * @param uniform whether all lanes read the one entry
 */
public record Address(Index index, int order, int offset, boolean uniform) {

    /** What the code adds to the address as it runs. */
    enum Index {
        NONE(""),
        ROW("i"),
        ORDER("o"),
        ROW_AND_ORDER("n"),
        /** The lower order j of a convolution's term. */
        LOWER("low"),
        /** Its higher order k - j. */
        HIGHER("high"),
        ROW_AND_LOWER("lo"),
        ROW_AND_HIGHER("hi"),
        /** The value is a variable that lasts through a convolution, and is not in the array. */
        LOCAL("");

        /** The variable that holds it, if any. */
        final String variable;

        Index(String variable) {
            this.variable = variable;
        }
    }

    public Address plus(int entries) {
        return new Address(index, order, offset + entries, uniform);
    }

    /** Returns a coefficient of this series. */
    public Address order(int coefficient) {
        return new Address(index, coefficient, offset, uniform);
    }

    /** Returns the coefficient that comes so many orders after the one being worked out. */
    public Address ahead(int orders) {
        return new Address(Index.ROW_AND_ORDER, orders, offset, uniform);
    }

    Address by(Index other) {
        return new Address(other, order, offset, uniform);
    }
}
