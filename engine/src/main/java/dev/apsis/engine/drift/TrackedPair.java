package dev.apsis.engine.drift;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.internal.snapshot.Archive;
import dev.apsis.engine.internal.statistics.Trend;
import dev.apsis.engine.orbit.LaplaceRungeLenz;
import dev.apsis.engine.orbit.OscillatorTensor;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The baselines and running figures of one pair. */
final class TrackedPair {
    private final Pair pair;
    private final List<Force> forces;
    private final BodyIndex body;
    private final BodyIndex primary;
    private final Baseline baseline;
    private final Optional<Vector3> initialLrl;
    private final Optional<OscillatorTensor> initialTensor;
    private final Optional<Apse> apse;
    private final boolean conservesLrl;
    private final boolean conservesTensor;
    private final Peak lrlPeak = new Peak();
    private final Trend precession = new Trend();

    /** Tracks two bodies, given by index, of a system whose bodies other than test particles are the sources. */
    TrackedPair(BodySystem system, int bodyIndex, int primaryIndex, List<Body> sources) {
        forces = system.forces();
        PairForces start = new PairForces(
                forces, system.bodies().get(bodyIndex), system.bodies().get(primaryIndex));
        pair = new Pair(start.body().name(), start.primary().name());
        body = new BodyIndex(pair.body(), bodyIndex);
        primary = new BodyIndex(pair.around(), primaryIndex);
        Vector3 r = start.position();
        Vector3 v = start.velocity();
        double k = start.keplerConstant();
        double squaredFrequency = start.squaredFrequency();
        baseline = Baseline.of(start.invariants(), start.inertia(), start.inertia() * r.dot(r));
        initialLrl =
                k == 0 || r.norm() == 0 ? Optional.empty() : Optional.of(LaplaceRungeLenz.eccentricityVector(k, r, v));
        initialTensor =
                squaredFrequency == 0 ? Optional.empty() : Optional.of(OscillatorTensor.of(squaredFrequency, r, v));
        apse = initialLrl.flatMap(lrl -> Apse.of(k, lrl, r, v));
        conservesLrl = start.isKeplerProblem(sources);
        conservesTensor = start.isOscillator(sources);
    }

    int bodyIndex() {
        return body.initialIndex;
    }

    int primaryIndex() {
        return primary.initialIndex;
    }

    Optional<Apse> apse() {
        return apse;
    }

    /** Returns whether the laws conserve the vector or the tensor, or empty if this pair has none. */
    Optional<Boolean> conserves(Quantity quantity) {
        return quantity == Quantity.LRL
                ? initialLrl.map(lrl -> conservesLrl)
                : initialTensor.map(tensor -> conservesTensor);
    }

    /** Returns empty once either body is gone. */
    Optional<PairSample> observe(State state, boolean atStart) {
        if (!body.findIn(state) || !primary.findIn(state)) {
            return Optional.empty();
        }
        PairForces now = new PairForces(
                forces, state.bodies().get(body.index), state.bodies().get(primary.index));
        Vector3 r = now.position();
        Vector3 v = now.velocity();
        double k = now.keplerConstant();
        Optional<Vector3> lrl = Optional.empty();
        OptionalDouble lrlDrift = OptionalDouble.empty();
        OptionalDouble angle = OptionalDouble.empty();
        if (initialLrl.isPresent() && k != 0 && r.norm() > 0) {
            lrl = Optional.of(LaplaceRungeLenz.eccentricityVector(k, r, v));
            lrlDrift = OptionalDouble.of(lrl.get().minus(initialLrl.get()).norm());
            lrlPeak.add(lrlDrift.getAsDouble());
            angle = followApse(state.time(), atStart, k, lrl.get());
        }
        Invariants invariants = now.invariants();
        return Optional.of(new PairSample(
                pair,
                k,
                r,
                v,
                baseline.energyDrift(invariants),
                baseline.angularMomentumDrift(invariants),
                lrl,
                lrlDrift,
                angle,
                tensorDrift(now)));
    }

    PairDrift summary() {
        return new PairDrift(pair, conserves(Quantity.LRL).map(lrlPeak::asDrift), precession.slope());
    }

    void transfer(Archive archive) throws IOException {
        lrlPeak.transfer(archive);
        precession.transfer(archive);
        if (apse.isPresent()) {
            apse.get().transfer(archive);
        }
    }

    private OptionalDouble followApse(double time, boolean atStart, double k, Vector3 lrl) {
        if (apse.isEmpty()) {
            return OptionalDouble.empty();
        }
        apse.get().setKeplerConstant(k);
        OptionalDouble angle = atStart ? OptionalDouble.of(0) : apse.get().angleOf(lrl);
        if (angle.isPresent()) {
            precession.add(time, angle.getAsDouble());
        }
        return angle;
    }

    private OptionalDouble tensorDrift(PairForces now) {
        if (initialTensor.isEmpty()) {
            return OptionalDouble.empty();
        }
        OscillatorTensor initial = initialTensor.get();
        OscillatorTensor tensor = OscillatorTensor.of(now.squaredFrequency(), now.position(), now.velocity());
        return OptionalDouble.of(tensor.minus(initial).norm() / Baseline.divisor(initial.norm(), 0));
    }

    /** Where a body stands in the list. Bodies only ever leave, so it can only move toward the front. */
    private static final class BodyIndex {
        private final String name;
        private final int initialIndex;
        private int index;

        BodyIndex(String name, int index) {
            this.name = name;
            this.initialIndex = index;
            this.index = index;
        }

        boolean findIn(State state) {
            index = Math.min(index, state.bodies().size() - 1);
            while (index >= 0 && !state.bodies().get(index).name().equals(name)) {
                index--;
            }
            return index >= 0;
        }
    }
}
