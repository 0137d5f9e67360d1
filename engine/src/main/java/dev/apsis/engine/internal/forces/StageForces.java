package dev.apsis.engine.internal.forces;

import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The forces at the eight stages of a collocation step, each given as an offset from the start of the step. */
public final class StageForces {
    private final ForceModel model;

    /** By term, for those that run in lanes. The others take one stage at a time. */
    private final FewBodyTerm.@Nullable LaneTerm[] inLanes;

    private final boolean allInLanes;
    private final Layout layout;
    private final double[] q;
    private final double[] v;
    private final double[] a;

    /** Prepares the forces of a model. */
    public StageForces(ForceModel model) {
        this.model = model;
        layout = model.layout();
        inLanes = new FewBodyTerm.LaneTerm[model.terms().length];
        for (int i = 0; i < inLanes.length; i++) {
            if (model.terms()[i] instanceof FewBodyTerm term) {
                inLanes[i] = FewBodyTerm.sideBySide(Collections.nCopies(Lanes.COUNT, term));
            }
        }
        allInLanes = Arrays.stream(inLanes).allMatch(Objects::nonNull);
        q = Lanes.farPositions(layout.stride());
        v = new double[q.length];
        a = new double[q.length];
    }

    /** Overwrites {@code out} with the acceleration at each stage. */
    public void accelerate(Phase start, double[] qOffset, double[] vOffset, double[] out) {
        Kernels.WIDEST.update().clear(out, layout.end() * Lanes.COUNT);
        model.count(Lanes.COUNT);
        boolean lanes = !model.checksEachLaw();
        for (FewBodyTerm.LaneTerm term : inLanes) {
            if (term != null && lanes) {
                term.accelerate(start.q(), qOffset, out);
            }
        }
        for (int stage = 0; stage < Lanes.COUNT && !(allInLanes && lanes); stage++) {
            select(start.q(), qOffset, stage, q);
            select(start.v(), vOffset, stage, v);
            Arrays.fill(a, 0);
            for (int term = 0; term < inLanes.length; term++) {
                if (inLanes[term] == null || !lanes) {
                    model.add(term, q, v, a);
                }
            }
            addTo(out, stage);
        }
    }

    /** Overwrites {@code out} with the change in each stage's acceleration along a tangent vector. */
    public void linearise(Phase start, double[] qOffset, Phase tangent, double[] tangentOffset, double[] out) {
        Arrays.fill(out, 0);
        for (int stage = 0; stage < Lanes.COUNT; stage++) {
            select(start.q(), qOffset, stage, q);
            select(tangent.q(), tangentOffset, stage, v);
            model.linearise(q, v, a);
            addTo(out, stage);
        }
    }

    private void select(double[] base, double[] offset, int stage, double[] out) {
        for (int slot : layout.slots()) {
            for (int c = slot; c < base.length; c += layout.stride()) {
                out[c] = base[c] + offset[c * Lanes.COUNT + stage];
            }
        }
    }

    private void addTo(double[] out, int stage) {
        for (int slot : layout.slots()) {
            for (int c = slot; c < a.length; c += layout.stride()) {
                out[c * Lanes.COUNT + stage] += a[c];
            }
        }
    }
}
