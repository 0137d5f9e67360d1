package dev.apsis.engine.internal.totals;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.internal.forces.FieldTerm;
import dev.apsis.engine.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Adds up the invariants of a state, with the terms of every law. */
public final class Totals {
    private final List<Force> forces;
    private final Workers workers;

    /** Prepares for the given forces. */
    public Totals(List<Force> forces, Workers workers) {
        this.forces = forces;
        this.workers = workers;
    }

    /** Returns the totals, to which test particles add nothing. */
    public Invariants of(List<Body> bodies) {
        return sum(bodies, false);
    }

    /** Returns what the test particles would add for each unit of mass that each of them had. */
    public Invariants ofTestParticles(List<Body> bodies) {
        return sum(bodies, true);
    }

    private Invariants sum(List<Body> bodies, boolean tests) {
        Invariants total = kinetic(bodies, tests);
        for (Force force : forces) {
            if (force.law() instanceof GeneralLaw law) {
                List<Body> covered = bodies.stream().filter(force::covers).toList();
                total = total.plus(tests ? generalPerUnitMass(law, covered) : general(law, covered, 1));
            } else {
                double energy = force.law() instanceof FieldLaw law
                        ? field(force, law, bodies, tests)
                        : pairs(force, bodies, tests);
                total = total.plus(new Invariants(0, energy, Vector3.ZERO, Vector3.ZERO));
            }
        }
        return total;
    }

    private double pairs(Force force, List<Body> bodies, boolean tests) {
        return tests
                ? new PairEnergy(force, bodies, PairEnergy.Targets.TEST_PARTICLES, workers).sum()
                : new PairEnergy(force, bodies, PairEnergy.Targets.FULL, workers).sum()
                        + new PairEnergy(force, bodies, PairEnergy.Targets.SMALL, workers).sum();
    }

    private static double weight(Body body, boolean tests) {
        return !tests ? body.mass() : body.isTestParticle() ? 1 : 0;
    }

    private static Invariants kinetic(List<Body> bodies, boolean tests) {
        Sum[] sums = new Sum[7];
        Arrays.setAll(sums, i -> new Sum());
        for (Body body : bodies) {
            double mass = weight(body, tests);
            if (mass > 0) {
                Vector3 momentum = body.velocity().times(mass);
                sums[0].add(momentum.dot(body.velocity()) / 2);
                add(sums, 1, momentum);
                add(sums, 4, body.position().cross(momentum));
            }
        }
        return new Invariants(sums[0].value(), 0, vector(sums, 1), vector(sums, 4));
    }

    private static void add(Sum[] sums, int first, Vector3 term) {
        sums[first].add(term.x());
        sums[first + 1].add(term.y());
        sums[first + 2].add(term.z());
    }

    private static Vector3 vector(Sum[] sums, int first) {
        return new Vector3(sums[first].value(), sums[first + 1].value(), sums[first + 2].value());
    }

    private static double field(Force force, FieldLaw law, List<Body> bodies, boolean tests) {
        Optional<Body> source =
                bodies.stream().filter(body -> FieldTerm.isSource(law, body)).findFirst();
        if (law.source().isPresent() && source.isEmpty()) {
            return 0;
        }
        Vector3 origin = source.map(Body::position).orElse(Vector3.ZERO);
        double sourceMass = source.map(Body::mass).orElse(0.0);
        Sum sum = new Sum();
        for (Body body : bodies) {
            if (weight(body, tests) > 0 && FieldTerm.actsOn(force, law, body)) {
                sum.add(weight(body, tests)
                        * law.energy(FieldLaw.Site.of(body.position().minus(origin), body.mass(), sourceMass)));
            }
        }
        return sum.value();
    }

    private static Invariants general(GeneralLaw law, List<Body> bodies, double scale) {
        return new Invariants(
                0,
                scale * law.energy(bodies),
                law.momentum(bodies).times(scale),
                law.angularMomentum(bodies).times(scale));
    }

    /** Goes by groups, because a law among all massive bodies would be quadratic in the particles that are lent mass. */
    private static Invariants generalPerUnitMass(GeneralLaw law, List<Body> bodies) {
        List<Body> others =
                bodies.stream().filter(body -> !body.isTestParticle()).toList();
        List<Body> particles = bodies.stream().filter(Body::isTestParticle).toList();
        int size = others.size() + 1;
        Invariants total = Invariants.ZERO;
        for (int from = 0; from < particles.size(); from += size) {
            List<Body> group = new ArrayList<>(others);
            group.addAll(particles.subList(from, Math.min(particles.size(), from + size)));
            total = total.plus(withLentMass(law, group));
        }
        return total;
    }

    /** Takes the limit by lending the test particles a small mass: tiny, unless other terms would swamp it. */
    private static Invariants withLentMass(GeneralLaw law, List<Body> bodies) {
        double heaviest = bodies.stream().mapToDouble(Body::mass).max().orElse(0);
        double lent =
                Math.scalb(1.0, (heaviest == 0 ? 0 : Math.getExponent(heaviest)) - (law.energy(bodies) == 0 ? 80 : 26));
        List<Body> weighted = bodies.stream()
                .map(body -> body.isTestParticle()
                        ? new Body(
                                body.name(),
                                lent,
                                body.charge(),
                                body.radius(),
                                body.position(),
                                body.velocity(),
                                false)
                        : body)
                .toList();
        return general(law, weighted, 1 / lent).minus(general(law, bodies, 1 / lent));
    }
}
