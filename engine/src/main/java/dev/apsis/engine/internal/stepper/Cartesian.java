package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;

/** Each body's own position and velocity, in its own slot. */
public record Cartesian(Layout layout) implements Coordinates {
    @Override
    public Phase state(double[] motions) {
        return fill(Phase.at(Lanes.farPositions(layout.stride())), motions);
    }

    @Override
    public Phase displacement(double[] motions) {
        return fill(Phase.at(new double[3 * layout.stride()]), motions);
    }

    @Override
    public int slot(int body) {
        return layout.slot(body);
    }

    @Override
    public void locate(Phase phase) {}

    @Override
    public void read(Phase phase, int body, double[] motions, int at) {
        phase.read(layout.slot(body), motions, at);
    }

    private Phase fill(Phase phase, double[] motions) {
        for (int body = 0; body < layout.bodies().size(); body++) {
            phase.write(layout.slot(body), motions, 6 * body);
        }
        return phase;
    }
}
