package dev.apsis.potentials.internal.laws;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Law;
import dev.apsis.potentials.Arguments;
import dev.apsis.potentials.Dimension;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.Potential;
import dev.apsis.potentials.formula.FormulaLaws;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Starlight on a grain: a = (beta G M / r^2) ((1 - v.n / c) n - v / c), with n pointing away from the source. The
 * pressure has an energy and so is a field of its own, which leaves only the drag to show in the energy's drift.
 */
final class Radiation implements Potential {
    private static final Parameter<String> SOURCE = Parameter.body("source", "The body that shines");
    private static final Parameter<Double> BETA = Parameter.number(
                    "beta", Dimension.NONE, "The ratio of the radiation's pressure to the source's gravity")
            .notNegative();

    @Override
    public String description() {
        return "Radiation pressure and Poynting-Robertson drag from one body; depends on velocity";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SOURCE, BETA, Parameter.SPEED_OF_LIGHT);
    }

    @Override
    public List<Law> laws(Arguments arguments) {
        String source = arguments.get(SOURCE);
        double strength = arguments.get(BETA) * arguments.constants().gravitational();
        return List.of(
                FormulaLaws.field("strength * source_mass / r", Map.of("strength", strength), source),
                new PoyntingRobertson(source, strength / arguments.get(Parameter.SPEED_OF_LIGHT)));
    }

    /** The terms in v / c, with {@code strength} = beta G / c. */
    private record PoyntingRobertson(String source, double strength) implements GeneralLaw {
        @Override
        public boolean dependsOnVelocity() {
            return true;
        }

        @Override
        public Set<Conserved> conserves() {
            return Set.of();
        }

        @Override
        public Accelerator actingOn(List<Body> bodies) {
            int star = bodies.stream().map(Body::name).toList().indexOf(source);
            if (star < 0) {
                return motion -> {};
            }
            int count = bodies.size();
            double drag = -strength * bodies.get(star).mass();
            return motion -> {
                for (int i = 0; i < count; i++) {
                    if (i != star) {
                        slow(motion, i, star, drag);
                    }
                }
            };
        }

        private static void slow(Motion motion, int grain, int star, double drag) {
            double x = motion.x(grain) - motion.x(star);
            double y = motion.y(grain) - motion.y(star);
            double z = motion.z(grain) - motion.z(star);
            double vx = motion.vx(grain) - motion.vx(star);
            double vy = motion.vy(grain) - motion.vy(star);
            double vz = motion.vz(grain) - motion.vz(star);
            double inverseSquare = 1 / (x * x + y * y + z * z);
            double radial = (x * vx + y * vy + z * vz) * inverseSquare;
            double rate = drag * inverseSquare;
            motion.add(grain, rate * (vx + radial * x), rate * (vy + radial * y), rate * (vz + radial * z));
        }
    }
}
