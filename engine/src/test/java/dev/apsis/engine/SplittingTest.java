package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.YEAR;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.ellipse;
import static dev.apsis.engine.Systems.energyDrift;
import static dev.apsis.engine.Systems.figureEight;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.planets;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.threePlanets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SplittingTest {
    @ParameterizedTest
    @CsvSource({
        "LEAPFROG, 400",
        "YOSHIDA_4, 200",
        "BLANES_MOAN_4, 400",
        "BLANES_MOAN_6, 30",
        "KAHAN_LI_8, 30",
        "RUNGE_KUTTA_4, 1000"
    })
    void showsItsOrderOnAnEllipse(Method method, int steps) {
        BodySystem system = ellipse(0.3);
        double coarse =
                distance(run(system, method, 2 * Math.PI / steps, 2 * Math.PI).bodies(), system.bodies());
        double fine = distance(run(system, method, Math.PI / steps, 2 * Math.PI).bodies(), system.bodies());
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(method.order(), within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"WISDOM_HOLMAN, 0.01", "ABA_10_6_4, 0.02"})
    void keplerSplittingsShowTheirOrderWhenStronglyPerturbed(Method method, double step) {
        List<Body> exact = run(figureEight(), Method.GAUSS_LEGENDRE, 0.01, 0.4).bodies();
        double coarse = distance(run(figureEight(), method, step, 0.4).bodies(), exact);
        double fine = distance(run(figureEight(), method, step / 2, 0.4).bodies(), exact);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(method.order() - 0.3);
    }

    @ParameterizedTest
    @MethodSource("dev.apsis.engine.KeplerCase#all")
    void anIsolatedPairIsExactAtAnyStep(KeplerCase row) {
        Body nucleus = Body.of("nucleus", 0).withCharge(1).asFixed();
        Body particle = Body.of("particle", 2).withCharge(-2 * row.k()).withMotion(row.position(), row.velocity());
        BodySystem system = BodySystem.of(Force.of("coulomb", InverseSquare.coulomb(1)), nucleus, particle);
        for (double steps : new double[] {0.5, 1, 3.7, 200}) {
            Body end = run(system, Method.WISDOM_HOLMAN, Math.abs(row.time()) / steps, row.time())
                    .body("particle");
            row.assertReached(end.position(), end.velocity());
        }
    }

    @Test
    void aMovingBinaryIsExactToo() {
        BodySystem binary = gravitating(
                Body.of("a", 3).at(-0.25, 0, 0).moving(5, -0.5, 0),
                Body.of("b", 1).at(0.75, 0, 0).moving(5, 1.5, 0));
        Vector3 end =
                run(binary, Method.WISDOM_HOLMAN, 7.3, 100 * Math.PI).body("b").position();
        assertThat(end.minus(new Vector3(0.75 + 500 * Math.PI, 0, 0)).norm()).isLessThan(1e-11);
    }

    @Test
    void thePlanetsKeepTheirEnergyForTenThousandYears() {
        assertThat(energyDrift(Simulation.of(planets(), Integrator.of(Method.WISDOM_HOLMAN, 4)), 1e4 * YEAR, 1000))
                .isLessThan(1e-12);
    }

    @Test
    void theCorrectorAndTheHigherOrderEachGainAHundredfold() {
        Integrator corrected = Integrator.of(Method.WISDOM_HOLMAN, 4);
        double plain = energyDrift(Simulation.of(planets(), corrected.withCorrector(false)), 100 * YEAR, 77);
        assertThat(energyDrift(Simulation.of(planets(), corrected), 100 * YEAR, 77))
                .isLessThan(plain / 100);
        assertThat(energyDrift(Simulation.of(planets(), Integrator.of(Method.ABA_10_6_4, 4)), 100 * YEAR, 77))
                .isLessThan(1e-14);
    }

    @Test
    void theListingOrderChangesNoBit() {
        List<Body> reversed = new ArrayList<>(threePlanets().bodies());
        Collections.reverse(reversed);
        assertThat(run(new BodySystem(reversed, List.of(GRAVITY)), Method.WISDOM_HOLMAN, 0.1, 50)
                        .bodies())
                .containsExactlyInAnyOrderElementsOf(
                        run(threePlanets(), Method.WISDOM_HOLMAN, 0.1, 50).bodies());
    }

    @Test
    void leapfrogTurnsThePeriapsisSteadily() {
        Body planet = run(ellipse(0.5), Method.LEAPFROG, 2 * Math.PI / 1000, 200 * Math.PI)
                .body("planet");
        Vector3 r = planet.position(), v = planet.velocity();
        Vector3 toApoapsis = r.times(1 / r.norm()).minus(v.cross(r.cross(v)));
        assertThat(Math.atan2(toApoapsis.y(), toApoapsis.x()) / 100).isCloseTo(-1.56e-4, withinPercentage(1));
    }
}
