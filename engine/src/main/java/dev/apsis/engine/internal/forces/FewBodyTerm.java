package dev.apsis.engine.internal.forces;

import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.internal.kernel.GravityKernel;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.LaneSources;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Sources;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An inverse-square law among a few sources that all take part, summed in place. Planets come this way. */
public final class FewBodyTerm extends PairTerm {
    private final InverseSquare law;
    private final Layout layout;
    private final GravityKernel kernel;
    private final double[] weight;
    private final double[] response;
    private final Layout.Range[] targets;
    private final Sources sources;
    private final int count;

    FewBodyTerm(Layout layout, Force force, InverseSquare law, PairMembers members, Kernels kernels) {
        super(members);
        this.law = law;
        this.layout = layout;
        kernel = kernels.gravity();
        weight = members.weights(law.strength());
        count = members.sources.length;
        sources = new Sources(weight, law.softening());
        response = new double[layout.stride()];
        Arrays.setAll(
                response,
                slot -> slot >= count && slot < layout.sources() ? 0 : layout.response(slot, force, law.coupling()));
        targets = Arrays.copyOf(layout.moving(), members.tests.length > 0 ? layout.moving().length : 1);
        targets[0] = new Layout.Range(0, Math.min(count, targets[0].to()));
    }

    /** Returns the strength times the coupling of a source. */
    public double weight(int slot) {
        return weight[slot];
    }

    /** Returns what turns a slot's sum into its acceleration. */
    public double response(int slot) {
        return response[slot];
    }

    /** Returns the square of the softening length. */
    public double softeningSquared() {
        return law.softening() * law.softening();
    }

    @Override
    PairLaw law(int first, int second) {
        return law;
    }

    @Override
    public void accelerate(double[] q, double[] v, double[] a) {
        for (Layout.Range range : targets) {
            kernel.pull(sources, q, 0, count, true, q, range.from(), range.to(), response, a);
        }
        // The last vector also covers held bodies, and two of them at one point would get 0/0.
        for (int slot = targets[0].to(); slot < count; slot++) {
            a[slot] = a[slot + layout.stride()] = a[slot + 2 * layout.stride()] = 0;
        }
    }

    @Override
    public Optional<Term> sideBySide(List<Term> lanes, Variables wide) {
        if (!lanes.stream().allMatch(FewBodyTerm.class::isInstance)) {
            return Optional.empty();
        }
        LaneTerm joint = inLanes(lanes.stream().map(FewBodyTerm.class::cast).toList());
        double[] origin = new double[3 * layout.stride()];
        return Optional.of(new Term() {
            @Override
            public void accelerate(double[] q, double[] v, double[] a) {
                joint.accelerate(origin, q, a);
            }

            @Override
            public void linearise(double[] q, double[] v, double[] dq, double[] dv, double[] da) {
                throw new IllegalStateException();
            }
        });
    }

    /** Returns the law of eight systems of one shape, with each in its own lane. */
    static LaneTerm inLanes(List<FewBodyTerm> terms) {
        Layout layout = terms.get(0).layout;
        LaneSources sources = new LaneSources(
                layout.sources(),
                Lanes.interleave(terms, term -> Arrays.copyOf(term.weight, layout.stride())),
                Lanes.interleave(terms, term -> term.response),
                Lanes.interleave(terms, term -> new double[] {term.softeningSquared()}));
        Layout.Range[] targets =
                terms.stream().anyMatch(term -> term.targets.length > 1) ? layout.moving() : terms.get(0).targets;
        return (base, offset, a) -> {
            for (Layout.Range range : targets) {
                Kernels.WIDEST.gravity().pullLanes(sources, base, offset, range.from(), range.to(), a);
            }
        };
    }

    /** A force on eight configurations at once. */
    @FunctionalInterface
    interface LaneTerm {
        void accelerate(double[] base, double[] offset, double[] a);
    }
}
