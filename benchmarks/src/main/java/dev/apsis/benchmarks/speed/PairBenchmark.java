package dev.apsis.benchmarks.speed;

import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.potentials.formula.FormulaLaws;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One evaluation of softened gravity among N bodies, which is N (N - 1) / 2 pairs, by each way of writing the law. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PairBenchmark extends Timed {
    private static final double SOFTENING = 0.01;

    @Param({"fused", "plugin", "formula"})
    String law;

    @Param({"2", "8", "32", "128", "1024", "4096", "16384"})
    int bodies;

    private ForceModel forces;
    private double[] positions;
    private double[] accelerations;

    /** The law as a plugin's author might write it by hand, with no loop of its own. */
    private record Softened(Coupling coupling) implements PairLaw {
        @Override
        public double energy(double r) {
            return -1 / Math.sqrt(r * r + SOFTENING * SOFTENING);
        }

        @Override
        public double slope(double r) {
            return -r * energy(r) / (r * r + SOFTENING * SOFTENING);
        }

        @Override
        public double curvature(double r) {
            return slope(r) / r + 3 * slope(r) * slope(r) / energy(r);
        }
    }

    /** For JMH. */
    public PairBenchmark() {}

    /** Lays out a star cluster. */
    @Setup
    public void prepare() {
        Law chosen = switch (law) {
            case "fused" -> InverseSquare.gravity(1).softened(SOFTENING);
            case "plugin" -> new Softened(Coupling.MASSES);
            default ->
                FormulaLaws.pair("-m1*m2/sqrt(r^2 + s^2)", Map.of("s", SOFTENING))
                        .get(0);
        };
        BodyStore store =
                new BodyStore(system("bodies: [{generate: plummer, mass: 1, scale: 1, seed: 1, count: " + bodies + "}]")
                        .bodies());
        Layout layout = Layout.of(store, store.ids(id -> true));
        forces = new ForceModel(layout, List.of(Force.of(law, chosen)), new Workers(1));
        positions = Coordinates.cartesian(layout).start(layout).q();
        accelerations = new double[positions.length];
    }

    /** Evaluates all pairs. */
    @Benchmark
    public double[] evaluate() {
        forces.at(positions, accelerations);
        return accelerations;
    }
}
