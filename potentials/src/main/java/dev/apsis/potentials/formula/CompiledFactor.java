package dev.apsis.potentials.formula;

import dev.apsis.engine.force.TableRange;
import dev.apsis.engine.force.TimeFactor;
import dev.apsis.expression.internal.kernel.Routine;
import java.util.List;

/** A factor compiled from a formula of the time. */
final class CompiledFactor implements TimeFactor {
    private static final double[] NONE = {};

    private final Node node;
    private final Routine value;
    private final Routine rate;

    CompiledFactor(Node node) {
        this.node = node;
        value = Lowering.atPoint(List.of(Symbols.T), List.of(node));
        rate = Lowering.atPoint(List.of(Symbols.T), List.of(Derivative.of(node, Symbols.T)));
    }

    @Override
    public double at(double time) {
        return value.at(time, 0, 0, 0, 0, 0, NONE, NONE);
    }

    @Override
    public double rate(double time) {
        return rate.at(time, 0, 0, 0, 0, 0, NONE, NONE);
    }

    @Override
    public int smoothness() {
        return node.smoothness();
    }

    @Override
    public List<TableRange> tables() {
        return TableUses.in(List.of(node));
    }
}
