package dev.apsis.benchmarks.resolution;

import java.util.Random;
import java.util.function.Function;

/** Kinds of system that go wrong at a step chosen at the start. Each makes a seeded scenario with no integrator. */
enum RandomSystem {
    MOONS(random -> """
            bodies:
              - {name: star, mass: 1}
              - {name: planet, mass: 1e-3, orbit: {around: star, a: 5, e: %s}}
              - {name: inner, mass: %s, orbit: {around: planet, a: %s, e: %s, inclination: %s}}
              - {name: outer, orbit: {around: planet, a: %s, e: %s, inclination: %s, mean_anomaly: %s}}
            duration: 600
            """.formatted(
                    random.nextDouble(0.1),
                    spread(random, 1e-9, 1e-6),
                    random.nextDouble(0.015, 0.03),
                    random.nextDouble(0.1),
                    random.nextDouble(20),
                    random.nextDouble(0.05, 0.11),
                    random.nextDouble(0.3),
                    random.nextDouble(180),
                    random.nextDouble(360))),
    KOZAI_CYCLES(random -> """
            bodies:
              - {name: star, mass: 1}
              - {name: planet, mass: %s, orbit: {around: star, a: 1, e: %s, inclination: %s, mean_anomaly: %s}}
              - {name: companion, mass: %s, orbit: {around: star, a: %s, e: %s}}
            potentials: [{type: kepler}%s]
            duration: 20000
            """.formatted(
                    random.nextBoolean() ? 0 : 1e-5,
                    random.nextDouble(0.05, 0.3),
                    random.nextDouble(35, 88),
                    random.nextDouble(360),
                    random.nextDouble(0.02, 0.05),
                    random.nextDouble(4.5, 6),
                    random.nextDouble(0.1),
                    random.nextBoolean() ? "" : ", {type: relativity, source: star, c: 5000}")),
    PACKED_PLANETS(random -> {
        double mass = spread(random, 1e-6, 1e-3), ratio = 1 + random.nextDouble(2.5, 9) * StrictMath.cbrt(2 * mass / 3);
        return """
            bodies:
              - {name: star, mass: 1}
              - {name: b, mass: %s, orbit: {around: star, a: 1, e: %s}}
              - {name: c, mass: %s, orbit: {around: star, a: %s, inclination: %s, mean_anomaly: %s}}
              - {name: d, mass: %s, orbit: {around: star, a: %s, mean_anomaly: %s}}
            duration: 3000
            """.formatted(
                        mass,
                        random.nextDouble(0.02),
                        mass,
                        ratio,
                        random.nextDouble(2),
                        random.nextDouble(60, 300),
                        random.nextBoolean() ? 0 : mass,
                        ratio * ratio,
                        random.nextDouble(360));
    }),
    FLY_BYS(random -> {
        double speed = random.nextDouble(0.1, 0.6), lead = spread(random, 0.01, 0.2);
        return """
            bodies:
              - {name: star, mass: 1}
              - {name: target, mass: %s, orbit: {around: star, a: 1}}
              - {name: probe, relative_to: target, position: [0, 0, %s], velocity: [%s, 0, %s]}
            track: [{body: probe, around: star}]
            duration: 30
            """.formatted(spread(random, 1e-11, 1e-4), -speed * lead, speed * spread(random, 1e-4, 0.3), speed);
    }),
    PLUNGES(random -> """
            bodies:
              - {name: centre, fixed: true}
              - {name: star, position: [1, 0, %s], velocity: [0, %s, %s]}
            potentials: [{type: field, V: "-%s / (r + %s) + log(0.04 + x^2 + y^2 / 0.8 + z^2 / 0.6) / 2 - 1"}]
            duration: 100
            """.formatted(
                    random.nextDouble(0.5),
                    spread(random, 0.01, 1),
                    random.nextDouble(0.2),
                    spread(random, 0.01, 0.3),
                    spread(random, 0.002, 0.1))),
    CHARGES(random -> """
            bodies:
              - {name: target, mass: %s, charge: 1}
              - {name: projectile, mass: 1, charge: %s, position: [-20, %s, 0], velocity: [%s, 0, 0]}
            potentials: [{type: coulomb}]
            duration: 40
            """.formatted(
            spread(random, 1, 100), random.nextBoolean() ? 1 : -1, spread(random, 0.02, 3), random.nextDouble(1, 4)));

    // The functions keep no state.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Random, String> maker;

    RandomSystem(Function<Random, String> maker) {
        this.maker = maker;
    }

    String scenario(Random random) {
        return maker.apply(random);
    }

    /** Returns a value that is uniform in its logarithm. */
    static double spread(Random random, double least, double most) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
