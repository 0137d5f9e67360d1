package dev.apsis.engine;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Hand-written laws of each shape. */
final class Laws {
    private Laws() {}

    /** u = k (1 + r^2)^(-1/2), a softened attraction that the engine does not recognise. */
    record Smooth(Coupling coupling, double k) implements PairLaw {
        @Override
        public double energy(double r) {
            return k / Math.sqrt(1 + r * r);
        }

        @Override
        public double slope(double r) {
            return -r * energy(r) / (1 + r * r);
        }

        @Override
        public double curvature(double r) {
            return energy(r) * (2 * r * r - 1) / ((1 + r * r) * (1 + r * r));
        }
    }

    /** The smooth law, stronger for heavier pairs. */
    record SmoothFamily(Coupling coupling) implements PairFamily {
        @Override
        public PairLaw between(Body first, Body second) {
            return new Smooth(coupling, -0.1 * (1 + first.mass() + second.mass()));
        }
    }

    /** An energy per unit mass of k x^2 / 2, along x alone. */
    record Trough(double k, Optional<String> source) implements FieldLaw {
        @Override
        public Set<Conserved> conserves() {
            return source.isPresent() ? Set.of(Conserved.ENERGY, Conserved.MOMENTUM) : Set.of(Conserved.ENERGY);
        }

        @Override
        public double energy(Site site) {
            return k * site.x() * site.x() / 2;
        }

        @Override
        public void gradient(Site site, double[] gradient) {
            Arrays.fill(gradient, 0);
            gradient[0] = k * site.x();
        }

        @Override
        public void hessian(Site site, double[] hessian) {
            Arrays.fill(hessian, 0);
            hessian[0] = k;
        }
    }

    /** An acceleration of -stiffness x - rate vx, along x. */
    record Damper(double stiffness, double rate) implements GeneralLaw {
        @Override
        public Set<Conserved> conserves() {
            return Set.of();
        }

        @Override
        public boolean dependsOnVelocity() {
            return rate != 0;
        }

        @Override
        public Accelerator actingOn(List<Body> bodies) {
            return motion -> {
                for (int i = 0; i < bodies.size(); i++) {
                    motion.add(i, -stiffness * motion.x(i) - rate * motion.vx(i), 0, 0);
                }
            };
        }
    }
}
