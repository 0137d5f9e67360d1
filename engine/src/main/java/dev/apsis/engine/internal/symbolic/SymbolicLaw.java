package dev.apsis.engine.internal.symbolic;

import dev.apsis.engine.body.Body;
import dev.apsis.expression.internal.kernel.Program;
import dev.apsis.expression.internal.kernel.Program.Value;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** A law that can write itself into a program, from which the engine derives series and tangents. */
public interface SymbolicLaw {

    /** Returns the energy of a pair law without its coupling, that of a field per unit mass, or the three parts of an acceleration. */
    List<Value> write(Inputs inputs);

    /** Returns whether a body that the law covers has all the values that it needs. */
    default boolean actsOn(Body body) {
        return true;
    }

    /** Returns whether the formula has a Taylor series. One with a branch or a table has none, and is left to collocation. */
    boolean hasSeries();

    /** What a law may read. Motions are relative to the partner, which is the other body of a pair or the law's source. */
    interface Inputs {

        Program program();

        Value position(int axis);

        Value velocity(int axis);

        Value time();

        /** Returns a value that depends on the body and its partner. A body without a partner is given twice. */
        Value parameter(ToDoubleBiFunction<Body, Body> value);

        default Value squaredDistance() {
            return position(0)
                    .power(2)
                    .plus(position(1).power(2))
                    .plus(position(2).power(2));
        }
    }
}
