package dev.apsis.engine.fit;

import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.LawSwitches;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.MethodTrait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/**
 * A family of systems held against data, with exact derivatives. A {@code Scenario} with the key {@code fit} makes one.
 *
 * <p>Each method takes the free values in the order of {@link #free()}, and answers in the order of the data. The bits are the same with
 * any number of threads, and alone or in a batch. Any thread may call it. No call checks that the step resolves the motion: {@link #fit} does.
 *
 * <p>Values that make no valid system give a log-likelihood of minus infinity. In a batch their other results are NaN. Alone they
 * throw an {@link IllegalArgumentException}, or an {@link IntegrationException} if the system cannot be followed through the data.
 */
public final class Model {
    /** An adaptive run gives up after this many times the steps of the first, so that wild values cannot hang a sampler. */
    private static final int SLOWEST = 100;

    final Observations data;
    final Likelihood likelihood;
    final Predictor predictor;

    /** By value: about {@link Stencil#STEP} of the change that makes another system of this one. */
    final double[] steps;

    private final List<FreeValue> free;
    private final Function<double[], BodySystem> systems;
    private final Workers workers;

    /**
     * Makes a model, and runs it once from the start.
     *
     * @param systems gives the system of some values, with the same bodies and laws in the same order, from any thread. It refuses values
     *     with an {@link IllegalArgumentException}.
     * @param integrator which stays as it is, even if it was chosen automatically
     * @param events of which those that change the bodies or stop a run must not happen within the data. Each call then checks that.
     * @param degreesOfFreedom of Student's distribution for the residuals, or infinity for the normal one
     * @throws IllegalArgumentException if the data name a body that does not exist
     * @throws IntegrationException if the first system cannot be followed through the data
     */
    public Model(
            List<FreeValue> free,
            Function<double[], BodySystem> systems,
            Integrator integrator,
            EventRules events,
            List<DataSet> data,
            double degreesOfFreedom,
            int threads) {
        if (data.isEmpty() || threads < 1) {
            throw new IllegalArgumentException("A model needs data and at least one thread");
        }
        if (integrator.type().has(MethodTrait.INDIVIDUAL_STEPS)) {
            throw new IllegalArgumentException("A fit needs the phase of every orbit, which '"
                    + integrator.type().id() + "' does not keep. Use 'adaptive'");
        }
        this.free = List.copyOf(free);
        this.data = new Observations(data);
        double[] ends = {
            DoubleStream.of(this.data.times).min().orElse(0),
            DoubleStream.of(this.data.times).max().orElse(0)
        };
        this.systems = values -> withoutSwitches(systems.apply(values), ends);
        likelihood = new Likelihood(degreesOfFreedom);
        workers = new Workers(threads);
        BodySystem first = this.systems.apply(start());
        Integrator fixed = integrator.withAutomatic(Automatic.NOTHING);
        new Setup(first.forces(), fixed, workers).requireMethodToFit(first);
        Instruments instruments = new Instruments(this.data, first, fixed, false);
        long taken = new Predictor(this.data, fixed, instruments, events.withoutLogging(), Long.MAX_VALUE)
                .run(first, false).followers().stream()
                        .mapToLong(follower -> follower.stepper.steps())
                        .sum();
        predictor = new Predictor(this.data, fixed, instruments, events.withoutLogging(), SLOWEST * (taken + 1000));
        double[] guesses = DoubleStream.of(start())
                .map(value -> Stencil.STEP * (value == 0 ? 1 : Math.abs(value)))
                .toArray();
        steps = changes(start(), first, guesses).stream()
                .mapToDouble(change -> change.step)
                .toArray();
    }

    /** Returns the free values. */
    public List<FreeValue> free() {
        return free;
    }

    /** Returns the first path of each. */
    public List<String> paths() {
        return free.stream().map(FreeValue::path).toList();
    }

    /** Returns where each starts. */
    public double[] start() {
        return free.stream().mapToDouble(FreeValue::start).toArray();
    }

    /** Returns the data. */
    public List<DataSet> data() {
        return data.sets;
    }

    /** Returns the system at t = 0. */
    public BodySystem system(double[] values) {
        requireLength(values);
        if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The values must be finite");
        }
        return systems.apply(values.clone());
    }

    /** Returns the model in the data's own terms: a transit's time includes the zero, and a velocity its offset. */
    public double[] predict(double[] values) {
        return data.predictions(raw(values), likelihood);
    }

    /** Does the same for a batch, which runs side by side in vector lanes and on threads. */
    public double[][] predict(double[][] batch) {
        return rows(batch, raw -> data.predictions(raw, likelihood));
    }

    /** Returns (observed - model) / sigma, or NaN for a point that is only predicted. */
    public double[] residuals(double[] values) {
        return residualsOf(raw(values));
    }

    /** Does the same for a batch. */
    public double[][] residuals(double[][] batch) {
        return rows(batch, this::residualsOf);
    }

    /** Returns the logarithm of the data's density, with its normalising constants. It is minus infinity outside the bounds. */
    public double logLikelihood(double[] values) {
        return logLikelihood(new double[][] {values})[0];
    }

    /** Does the same for a batch. */
    public double[] logLikelihood(double[][] batch) {
        return raw(batch, this::isWithinBounds).stream()
                .mapToDouble(raw -> raw.map(own -> data.logLikelihood(own, likelihood))
                        .filter(Double::isFinite)
                        .orElse(Double.NEGATIVE_INFINITY))
                .toArray();
    }

    /** Returns the derivatives of {@link #predict}, with a row for each point. They include the change of the offsets. */
    public double[][] jacobian(double[] values) {
        Derivatives derivatives = derivatives(values);
        double[] residuals = data.residuals(derivatives.run.values(), likelihood);
        return data.lessMeans(rawJacobian(derivatives), point -> likelihood.curvature(residuals[point]));
    }

    /** Returns the gradient of {@link #logLikelihood}. For a star and its planets it costs a few runs, however many values there are. */
    public double[] gradient(double[] values) {
        return gradient(values, this::rawJacobian);
    }

    /** Does the same for a batch, on threads. */
    public double[][] gradient(double[][] batch) {
        Stream.of(batch).forEach(this::requireLength);
        double[][] gradients = new double[batch.length][];
        inParallel(
                batch.length,
                row -> gradients[row] = Predictor.attempt(
                                () -> gradient(batch[row], own -> own.jacobian(new Workers(1))))
                        .orElseGet(() -> blank(free.size())));
        return gradients;
    }

    /**
     * Finds the likeliest values within the bounds, from the start.
     *
     * @throws IllegalArgumentException if nothing is free or nothing was observed
     */
    public Fit fit() {
        return fit(logLikelihood -> true);
    }

    /** Does the same, and tells a listener the log-likelihood after each iteration. The listener returns whether to go on. */
    public Fit fit(DoublePredicate listener) {
        if (free.isEmpty() || data.observed().findAny().isEmpty()) {
            throw new IllegalArgumentException("A fit needs free values, and data with observed values");
        }
        return new Fit(this, new Optimiser(this, listener).run());
    }

    boolean isWithinBounds(double[] values) {
        return IntStream.range(0, free.size())
                .allMatch(i -> values[i] >= free.get(i).low()
                        && values[i] <= free.get(i).high());
    }

    double[] raw(double[] values) {
        return predictor.run(system(values), false).values();
    }

    /** A small batch is spread over the threads before it fills the lanes. */
    List<Optional<double[]>> raw(double[][] batch, Predicate<double[]> wanted) {
        Stream.of(batch).forEach(this::requireLength);
        int[] rows = IntStream.range(0, batch.length)
                .filter(row -> wanted.test(batch[row]))
                .toArray();
        List<Optional<double[]>> results = new ArrayList<>(Collections.nCopies(batch.length, Optional.empty()));
        int groups = Math.max((rows.length + Lanes.COUNT - 1) / Lanes.COUNT, Math.min(workers.count(), rows.length));
        inParallel(groups, group -> {
            Map<Integer, BodySystem> valid = new LinkedHashMap<>();
            for (long i = (long) rows.length * group / groups; i < rows.length * (group + 1L) / groups; i++) {
                int row = rows[(int) i];
                Predictor.attempt(() -> system(batch[row])).ifPresent(system -> valid.put(row, system));
            }
            Iterator<Optional<double[]>> found =
                    predictor.runTogether(List.copyOf(valid.values())).iterator();
            valid.keySet().forEach(row -> results.set(row, found.next()));
        });
        return results;
    }

    Derivatives derivatives(double[] values) {
        BodySystem system = system(values);
        return new Derivatives(predictor, systems, values.clone(), system, changes(values, system, steps));
    }

    double[][] rawJacobian(Derivatives derivatives) {
        synchronized (workers) {
            return derivatives.jacobian(workers);
        }
    }

    double[] residualsOf(double[] raw) {
        double[] residuals = data.residuals(raw, likelihood);
        return data.each(point -> data.isObserved(point) ? residuals[point] : Double.NaN);
    }

    /** The offsets are the likeliest ones, so their change adds nothing. */
    private double[] gradient(double[] values, Function<Derivatives, double[][]> forward) {
        Derivatives derivatives = derivatives(values);
        double[] residuals = data.residuals(derivatives.run.values(), likelihood),
                weights = data.each(i -> likelihood.weight(residuals[i]) * residuals[i] * data.precisions[i]);
        return derivatives
                .inReverse(weights)
                .orElseGet(() -> free.isEmpty()
                        ? new double[0]
                        : new Array2DRowRealMatrix(forward.apply(derivatives), false).preMultiply(weights));
    }

    private List<SystemChange> changes(double[] values, BodySystem system, double[] firstSteps) {
        SystemChange.Maker maker = new SystemChange.Maker(
                systems,
                values,
                system,
                DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(predictor.ends()))
                        .toArray());
        return IntStream.range(0, free.size())
                .mapToObj(i -> maker.by(i, free.get(i), firstSteps[i]))
                .toList();
    }

    private double[][] rows(double[][] batch, UnaryOperator<double[]> ofRaw) {
        return raw(batch, values -> true).stream()
                .map(raw -> raw.map(ofRaw).orElseGet(() -> blank(data.size())))
                .toArray(double[][]::new);
    }

    private void inParallel(int parts, IntConsumer work) {
        if (parts == 1 || workers.count() == 1) {
            IntStream.range(0, parts).forEach(work);
        } else if (parts > 0) {
            synchronized (workers) {
                workers.run(parts, (part, worker) -> work.accept(part));
            }
        }
    }

    private void requireLength(double[] values) {
        if (values.length != free.size()) {
            throw new IllegalArgumentException("The model has " + free.size() + " free values, not " + values.length);
        }
    }

    private static double[] blank(int length) {
        return DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
    }

    /** A search for a transit steps back and forth, which steppers cannot do across a switch. */
    private static BodySystem withoutSwitches(BodySystem system, double[] ends) {
        LawSwitches switches = new LawSwitches(system.forces());
        for (double end : ends) {
            switches.next(0, end).ifPresent(next -> {
                throw new IntegrationException(
                        next.time(),
                        "a fit cannot pass a switch of a law by 'active', and there is one within the data. Use a smooth 'factor'");
            });
            switches.undefinedAt(end, 0).ifPresent(reason -> {
                throw new IntegrationException(0, reason);
            });
        }
        List<Force> acting = LawSwitches.acting(system.forces(), 0);
        return acting.equals(system.forces()) ? system : new BodySystem(system.bodies(), acting);
    }
}
