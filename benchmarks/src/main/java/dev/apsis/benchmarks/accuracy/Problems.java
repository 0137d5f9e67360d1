package dev.apsis.benchmarks.accuracy;

import dev.apsis.benchmarks.accuracy.Problem.Kepler;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Spring;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.formula.FormulaLaws;
import dev.apsis.runner.internal.compare.ComparisonCase;
import dev.apsis.runner.internal.compare.Reference;
import dev.apsis.scenarios.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The problems of the suite. */
final class Problems {
    private static final Force GRAVITY = Force.gravity(1);
    private static final List<Pair> PAIR = List.of(new Pair("body", "primary"));
    private static final int SAMPLES = 8;

    private Problems() {}

    static List<Problem> all() {
        return List.of(
                kepler(0.1, 32, 2e-14),
                kepler(0.6, 128, 2e-14),
                kepler(0.95, 4096, 5e-14),
                oscillator(),
                scattering(),
                rosette(),
                figureEight(),
                outerPlanets());
    }

    private static Problem kepler(double e, int steps, double roundOff) {
        BodySystem system = pair(List.of(GRAVITY), 1 + e, 0, Math.sqrt((1 - e) / (1 + e)));
        return byTheory(
                "kepler-" + e, "A Kepler orbit of eccentricity " + e, system, 7, steps, roundOff, Kepler.EXACT, true);
    }

    private static Problem oscillator() {
        BodySystem system = pair(List.of(Force.of("harmonic", new Spring(0.2, 0))), 1, 0.1, 0.6);
        return byTheory("oscillator", "An ellipse on a spring", system, 7, 32, 2e-14, Kepler.UNSUITED, true);
    }

    private static Problem scattering() {
        BodySystem system = pair(List.of(Force.of("coulomb", InverseSquare.coulomb(0.2))), 8, -1.3, 0.15);
        return byTheory("coulomb", "The scattering of two like charges", system, 12, 64, 2e-14, Kepler.EXACT, false);
    }

    private static Problem rosette() {
        Force extra = Force.of(
                "power-law", FormulaLaws.pair("-0.01*m1*m2/r^2", Map.of()).get(0));
        BodySystem system = pair(List.of(GRAVITY, extra), 1.3, 0, 0.74);
        return byTheory(
                "power-law",
                "A Kepler orbit that precesses under an energy in 1/r^2",
                system,
                7,
                64,
                3e-14,
                Kepler.PERTURBED,
                true);
    }

    /** The start and the period are those of Chenciner and Montgomery (2000). */
    private static Problem figureEight() {
        double x = 0.97000435669734;
        double y = -0.24308753153583;
        double vx = -0.93240737144104;
        double vy = -0.86473146092102;
        double period = 6.32591398292621;
        BodySystem system = BodySystem.of(
                GRAVITY,
                Body.of("a", 1).at(x, y, 0).moving(-vx / 2, -vy / 2, 0),
                Body.of("b", 1).at(-x, -y, 0).moving(-vx / 2, -vy / 2, 0),
                Body.of("c", 1).moving(vx, vy, 0));
        return new Problem(
                "figure-eight",
                "Three equal masses that return to their start",
                ComparisonCase.evenly(system, List.of(), period, 1),
                new Reference(List.of(new State(period, system.bodies()))),
                128,
                1e-13,
                Kepler.UNSUITED,
                true);
    }

    private static Problem outerPlanets() {
        BodySystem system = ScenarioSource.ofText("outer-planets", """
                        units: astronomical
                        bodies: [{preset: solar-system, only: [Sun, Jupiter, Saturn, Uranus, Neptune]}]
                        frame: barycentric
                        duration: 0
                        """)
                .load(Catalogue.bundled())
                .system();
        ComparisonCase problemCase = ComparisonCase.evenly(system, List.of(), 12_800, SAMPLES);
        Reference converged = new Reference(problemCase.run(Reference.CONVERGED).states());
        return new Problem(
                "outer-planets",
                "The Sun and the giant planets from DE405, in days",
                problemCase,
                converged,
                64,
                2e-14,
                Kepler.PERTURBED,
                true);
    }

    private static Problem byTheory(
            String name,
            String description,
            BodySystem system,
            double duration,
            int steps,
            double roundOff,
            Kepler kepler,
            boolean bound) {
        ComparisonCase problemCase = ComparisonCase.evenly(system, PAIR, duration, SAMPLES);
        return new Problem(
                name,
                description,
                problemCase,
                Reference.byTheory(problemCase).orElseThrow(),
                steps,
                roundOff,
                kepler,
                bound);
    }

    /** Two free bodies of total mass 1 around their barycentre, in a tilted plane so that every axis counts. */
    private static BodySystem pair(List<Force> forces, double distance, double radialSpeed, double tangentialSpeed) {
        List<Body> bodies = new ArrayList<>();
        for (Body body : List.of(Body.of("primary", 0.75), Body.of("body", 0.25))) {
            double share = bodies.isEmpty() ? -0.25 : 0.75;
            bodies.add(body.withCharge(1)
                    .at(share * distance, 0, 0)
                    .moving(share * radialSpeed, share * 0.8 * tangentialSpeed, share * 0.6 * tangentialSpeed));
        }
        return new BodySystem(bodies, forces);
    }
}
