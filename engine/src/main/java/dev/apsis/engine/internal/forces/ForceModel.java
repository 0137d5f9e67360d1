package dev.apsis.engine.internal.forces;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.internal.kernel.GravityKernel;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The sum of all forces on one layout. It owns scratch space, so one thread uses it at a time. */
public final class ForceModel implements Acceleration {
    private final Layout layout;
    private final List<Force> forces;
    private final Kernels kernels;
    private final Term[] terms;
    private final double[] evaluations = new double[1];
    private boolean checksEachLaw;

    // Which terms are also summed apart, and that sum at the last evaluation
    private final boolean[] recorded;
    private double[] record = {};
    private boolean recording;

    /** Chooses how to sum each force. The choice depends on the sources alone, never on the hardware. */
    public ForceModel(Layout layout, List<Force> forces, Workers workers) {
        this(layout, forces, workers, -1);
    }

    /** Leaves the last source, in the slot {@code solved}, out of the laws that a Kepler drift around it solves. */
    public ForceModel(Layout layout, List<Force> forces, Workers workers, int solved) {
        this.layout = layout;
        this.forces = forces;
        kernels = Kernels.forBodies(layout.ids().length);
        terms = new Term[forces.size()];
        recorded = new boolean[terms.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = term(layout, forces.get(i), kernels, workers, isPlain(forces.get(i)) ? solved : -1);
        }
    }

    /** Returns the forces of eight models that each have a {@link #soleTerm()}, on arrays eight lanes wide. */
    public static Acceleration sideBySide(List<ForceModel> models) {
        FewBodyTerm.LaneTerm lanes = FewBodyTerm.sideBySide(
                models.stream().map(model -> model.soleTerm().orElseThrow()).toList());
        ForceModel[] counted = models.stream().distinct().toArray(ForceModel[]::new);
        int used = counted[0].layout.end() * Lanes.COUNT;
        double[] origin = new double[3 * counted[0].layout.stride()];
        return (q, a) -> {
            Kernels.WIDEST.update().clear(a, used);
            lanes.accelerate(origin, q, a);
            for (ForceModel model : counted) {
                model.count(1);
            }
        };
    }

    /** Returns where the bodies are in the arrays. */
    public Layout layout() {
        return layout;
    }

    public List<Force> laws() {
        return forces;
    }

    /** Returns the kernels that suit this many bodies. */
    public Kernels kernels() {
        return kernels;
    }

    /** Returns the only force, if that is an inverse-square law among a few bodies. */
    public Optional<FewBodyTerm> soleTerm() {
        return terms.length == 1 && terms[0] instanceof FewBodyTerm term ? Optional.of(term) : Optional.empty();
    }

    /** Returns the one-entry array that counts evaluations, to be saved and restored with the state. */
    public double[] evaluations() {
        return evaluations;
    }

    /** Counts evaluations that were made elsewhere. */
    public void count(long more) {
        evaluations[0] += (double) more;
    }

    /** Chooses the laws to sum apart while {@link #setRecording recording}. Returns the array that holds their acceleration at the last evaluation. */
    public double[] record(Predicate<Force> laws) {
        for (int i = 0; i < recorded.length; i++) {
            recorded[i] = laws.test(forces.get(i));
        }
        record = new double[3 * layout.stride()];
        return record;
    }

    public boolean isRecording() {
        return recording;
    }

    public void setRecording(boolean on) {
        recording = on;
    }

    /** Turns on or off a slow check of each force, which names the first that is not finite. */
    public void checkEachLaw(boolean on) {
        checksEachLaw = on;
    }

    /** Returns whether that check is on. */
    public boolean checksEachLaw() {
        return checksEachLaw;
    }

    @Override
    public void at(double[] q, double[] a) {
        accelerate(q, q, a);
    }

    /** Overwrites the slots of the bodies in {@code a} with their acceleration. */
    public void accelerate(double[] q, double[] v, double[] a) {
        kernels.update().clear(a, layout.end());
        evaluations[0]++;
        if (recording) {
            Arrays.fill(record, 0);
        }
        for (int i = 0; i < terms.length; i++) {
            if (recording && recorded[i] && i > 0 && !recorded[i - 1]) {
                addToRecord(-1, a);
            }
            add(i, q, v, a);
            if (recording && recorded[i] && (i == terms.length - 1 || !recorded[i + 1])) {
                addToRecord(1, a);
            }
        }
    }

    private void addToRecord(double sign, double[] a) {
        for (int i = 0; i < record.length; i++) {
            record[i] += sign * a[i];
        }
    }

    /** Overwrites {@code da} with the change in acceleration that a small displacement {@code dq} causes. */
    public void linearise(double[] q, double[] dq, double[] da) {
        Arrays.fill(da, 0);
        for (int i = 0; i < terms.length; i++) {
            try {
                terms[i].linearise(q, dq, da);
            } catch (Exception thrown) {
                throw new StepFailure(forces.get(i), thrown);
            }
        }
    }

    Term[] terms() {
        return terms;
    }

    void add(int term, double[] q, double[] v, double[] a) {
        try {
            terms[term].accelerate(q, v, a);
        } catch (Exception thrown) {
            throw new StepFailure(forces.get(term), thrown);
        }
        if (checksEachLaw) {
            requireFinite(forces.get(term), q, a);
        }
    }

    private void requireFinite(Force force, double[] q, double[] a) {
        for (int slot = 0; slot < layout.stride(); slot++) {
            if (layout.moves(slot)
                    && vector(q, slot).isFinite()
                    && !vector(a, slot).isFinite()) {
                throw new StepFailure("the law '" + force.name() + "' gives '"
                        + layout.bodyIn(slot).name() + "' an acceleration that is not finite" + coincidence(q, slot));
            }
        }
    }

    private String coincidence(double[] q, int slot) {
        for (int other = 0; other < layout.sources(); other++) {
            if (other != slot && vector(q, other).minus(vector(q, slot)).norm() == 0) {
                return ": it is at the same point as '" + layout.bodyIn(other).name() + "'";
            }
        }
        return "";
    }

    private Vector3 vector(double[] values, int slot) {
        return new Vector3(values[slot], values[slot + layout.stride()], values[slot + 2 * layout.stride()]);
    }

    /** Returns whether a force is an inverse-square law without softening. */
    static boolean isPlain(Force force) {
        return force.law() instanceof InverseSquare law && law.softening() == 0;
    }

    private static Term term(Layout layout, Force force, Kernels kernels, Workers workers, int leftOut) {
        if (force.law() instanceof FieldLaw field) {
            return new FieldTerm(layout, force, field);
        }
        if (force.law() instanceof GeneralLaw general) {
            return new GeneralTerm(layout, force, general);
        }
        if (force.law() instanceof PairFamily family) {
            return new PairListTerm(layout, force, new PairMembers(layout, force, family.coupling(), leftOut));
        }
        PairLaw law = (PairLaw) force.law();
        PairMembers members = new PairMembers(layout, force, law.coupling(), leftOut);
        int sources = members.sources.length;
        if (law instanceof InverseSquare inverse) {
            if (inverse.openingAngle() > 0) {
                return new TreeTerm(inverse, members, workers);
            }
            if (sources == (leftOut < 0 ? layout.sources() : leftOut) && sources <= GravityKernel.FEW_SOURCES) {
                return new FewBodyTerm(layout, force, inverse, members, kernels);
            }
        }
        return sources <= PairListTerm.MAX_SOURCES && members.small.length <= PairListTerm.MAX_SOURCES
                ? new PairListTerm(layout, force, members)
                : new ManyBodyTerm(law, members, kernels, workers);
    }
}
