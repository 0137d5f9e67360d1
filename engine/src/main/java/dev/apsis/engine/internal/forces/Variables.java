package dev.apsis.engine.internal.forces;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.internal.kernel.Lanes;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the laws see besides positions and velocities, and the rates that they give back. The arrays have a row for each
 * variable, in which a slot is {@code width} entries wide.
 */
public final class Variables {

    public final double[] times;
    public final double[] values;
    public final double[] rates;

    /** The length of a row. */
    public final int row;

    /** Where the rows of the work and of the masses start, or -1. */
    public final int work;

    public final int mass;

    /** Whether the positions and the time are those of the last evaluation, so that a law need not be given them again. */
    public boolean repeated;

    private final List<String> names;

    /** Starts with the values of the store, for one system or for several of one shape. */
    Variables(List<Layout> lanes) {
        names = lanes.get(0).bodies().variables();
        int width = lanes.size();
        row = lanes.get(0).stride() * width;
        times = new double[width];
        values = new double[names.size() * row];
        rates = new double[values.length];
        work = startOf(Body.WORK);
        mass = startOf(Body.MASS);
        reset(lanes);
    }

    /** Goes back to the time and the values of the store. */
    public void reset(List<Layout> lanes) {
        int width = lanes.size();
        for (int lane = 0; lane < width; lane++) {
            Layout layout = lanes.get(lane);
            times[lane] = layout.bodies().time();
            for (int variable = 0; variable < names.size(); variable++) {
                for (int slot : layout.slots()) {
                    double value = layout.stored(slot, variable);
                    values[variable * row + slot * width + lane] = Double.isNaN(value) ? 0 : value;
                }
            }
        }
    }

    /** Returns the variables that a store must keep for some laws. */
    public static List<String> namesFor(List<Force> forces) {
        Stream<String> work = forces.stream().filter(Force::doesWork).map(force -> Body.WORK);
        return Stream.concat(work, forces.stream().flatMap(force -> force.variables().stream()))
                .distinct()
                .toList();
    }

    /** Returns whether the work of a force is summed from its accelerations. Its own energy then counts as work. */
    public static boolean sumsWorkOfAccelerations(Force force) {
        return force.law() instanceof GeneralLaw
                && force.doesWork()
                && !force.variables().contains(Body.WORK);
    }

    int startOf(String name) {
        return names.contains(name) ? names.indexOf(name) * row : -1;
    }

    /** Takes the time and the values of one lane of a wide set, and starts the rates at that lane's. */
    void extract(Variables wide, int lane) {
        times[0] = wide.times[lane];
        Lanes.extract(wide.values, lane, values);
        Lanes.extract(wide.rates, lane, rates);
    }
}
