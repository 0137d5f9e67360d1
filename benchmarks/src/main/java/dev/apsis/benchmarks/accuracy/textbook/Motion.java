package dev.apsis.benchmarks.accuracy.textbook;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** The solution of the equations over a span of time without events, by the method of Dormand and Prince. */
final class Motion implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-14;

    private final List<Body> bodies;
    private final Equation equation;
    private final ContinuousOutputModel solution = new ContinuousOutputModel();

    private Motion(List<Body> bodies, Equation equation) {
        this.bodies = bodies;
        this.equation = equation;
    }

    static Motion of(State start, Equation equation, double end) {
        Motion motion = new Motion(start.bodies(), equation);
        double[] state = new double[motion.getDimension()];
        for (int i = 0; i < start.bodies().size(); i++) {
            Body body = start.bodies().get(i);
            Particle.pack(
                    body.position(), body.velocity(), Particle.spinOf(body), body.mass(), state, i * Particle.SIZE);
        }
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, 1, TOLERANCE, TOLERANCE);
        integrator.addStepHandler(motion.solution);
        integrator.integrate(motion, start.time(), state, end, state);
        return motion;
    }

    State at(double time) {
        solution.setInterpolatedTime(time);
        return new State(
                time,
                particles(solution.getInterpolatedState()).stream()
                        .map(Particle::toBody)
                        .toList());
    }

    @Override
    public int getDimension() {
        return bodies.size() * Particle.SIZE;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] rates) {
        List<Particle> particles = particles(state);
        equation.addRates(time, particles);
        for (int i = 0; i < particles.size(); i++) {
            Particle own = particles.get(i);
            Particle.pack(
                    own.velocity,
                    own.body.fixed() ? Vector3.ZERO : own.acceleration,
                    own.spinRate,
                    own.massRate,
                    rates,
                    i * Particle.SIZE);
        }
    }

    private List<Particle> particles(double[] state) {
        return IntStream.range(0, bodies.size())
                .mapToObj(i -> new Particle(bodies.get(i), state, i * Particle.SIZE))
                .toList();
    }
}
