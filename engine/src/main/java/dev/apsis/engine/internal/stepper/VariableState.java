package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.EvolvedVariable;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.UpdateKernel;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.List;

/** What the laws have evolved and summed so far, laid out as {@link Variables} are. The work is in the first row. */
public final class VariableState {

    /** The stored masses serve until one is off by this share. A kick then makes up the difference without loss of accuracy. */
    private static final double MASS_TOLERANCE = 0x1p-10;

    public final double[] values;
    public final EvolvedVariable[] evolving;

    /** What the sums of the values have rounded away. */
    public final double[] low;

    private final Layout layout;
    private final int row;
    private final int massVariable;

    /** Starts with the values of the store. */
    public VariableState(Layout layout, List<Force> forces) {
        this.layout = layout;
        row = layout.stride();
        List<String> names = layout.bodies().variables();
        massVariable = names.indexOf(Body.MASS);
        evolving = EvolvedVariable.in(layout, forces);
        values = new double[names.size() * row];
        low = new double[values.length];
        for (int variable = 0; variable < names.size(); variable++) {
            for (int slot : layout.slots()) {
                double value = layout.stored(slot, variable);
                values[variable * row + slot] = Double.isNaN(value) ? 0 : value;
            }
        }
    }

    /** Lays eight states side by side. */
    public VariableState(List<VariableState> lanes) {
        VariableState first = lanes.get(0);
        layout = first.layout;
        row = first.row * Lanes.COUNT;
        massVariable = first.massVariable;
        evolving = first.evolving;
        values = Lanes.interleave(lanes, lane -> lane.values);
        low = Lanes.interleave(lanes, lane -> lane.low);
    }

    public void insert(int lane, VariableState member) {
        Lanes.insert(member.values, lane, values);
        Lanes.insert(member.low, lane, low);
    }

    public void extract(int lane, VariableState member) {
        Lanes.extract(values, lane, member.values);
        Lanes.extract(low, lane, member.low);
    }

    /** Returns the index of one part of something that evolves, in a lane. */
    public int indexOf(EvolvedVariable item, int part, int width, int lane) {
        return (item.variable() + part) * row + item.slot() * width + lane;
    }

    /** Adds to a value, and carries what is rounded away. */
    public void add(int index, double change) {
        UpdateKernel.add(values, low, index, change + low[index]);
    }

    public boolean massesEvolve() {
        return massVariable >= 0;
    }

    /** Returns the mass of the body in a slot, to within a step. */
    public double massIn(int slot) {
        return massVariable < 0 ? layout.bodies().mass(layout.idIn(slot)) : values[massVariable * row + slot];
    }

    /** Returns whether a mass has evolved so far from the stored one that new steppers should start from it. */
    public boolean hasOutdatedMasses() {
        return massChange() > MASS_TOLERANCE;
    }

    /** Returns the largest share by which a mass has evolved from the stored one. The kicks make up that share of its pull. */
    public double massChange() {
        double largest = 0;
        for (int i = 0; massVariable >= 0 && i < evolving.length; i++) {
            int slot = evolving[i].slot();
            if (evolving[i].variable() == massVariable) {
                largest = Math.max(largest, Math.abs(massIn(slot) / layout.stored(slot, massVariable) - 1));
            }
        }
        return largest;
    }

    void addTo(StepperState state) {
        if (values.length > 0) {
            state.addPerSlot("variables", 1, values, low);
        }
    }

    /** Writes the variables of the body in a slot into an array of motions that has room for them. */
    void read(int slot, double[] motions) {
        BodyStore bodies = layout.bodies();
        for (int variable = 0;
                variable * row < values.length && motions.length == bodies.motions().length;
                variable++) {
            if (!Double.isNaN(layout.stored(slot, variable))
                    || bodies.variables().get(variable).equals(Body.WORK)) {
                motions[bodies.indexOf(layout.idIn(slot), variable)] = values[variable * row + slot];
            }
        }
    }

    void requireFinite() {
        for (int variable = 0; variable * row < values.length; variable++) {
            for (int slot : layout.slots()) {
                if (!Double.isFinite(values[variable * row + slot])) {
                    throw new StepFailure(
                            "the variable '" + layout.bodies().variables().get(variable) + "' of '"
                                    + layout.bodyIn(slot).name() + "' is no longer finite");
                }
            }
        }
        for (EvolvedVariable item : evolving) {
            if (item.variable() == massVariable && massIn(item.slot()) <= 0) {
                throw StepFailure.noMassLeft(layout.bodyIn(item.slot()).name());
            }
        }
    }
}
