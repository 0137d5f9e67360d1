package dev.apsis.scenarios;

import dev.apsis.engine.body.Pair;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.event.Measure;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.IntegratorType;
import dev.apsis.engine.method.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A validated scenario with every choice made. It is immutable, and every number is in the scenario's own units.
 * Later versions may add methods.
 */
public sealed interface Scenario permits LoadedScenario {
    /** Returns the {@code name} key, or else the file's name without its extension. It is the user's text. */
    String name();

    /** Returns the {@code description} key, which may be empty. */
    String description();

    /** Returns the units. */
    Units units();

    /** Returns the bodies at t = 0 and the forces on them. */
    BodySystem system();

    /** Returns the integrator, which suits the laws. What the scenario left out is marked as automatic. */
    Integrator integrator();

    /** Returns the methods that it could name: the bundled ones, its own, and those of plugins that need no values. */
    default List<IntegratorType> integratorTypes() {
        return List.of(Method.values());
    }

    /** Returns the time at which the run ends. It is negative for a backward run. */
    double duration();

    /** Returns when to sample. */
    OutputSchedule output();

    /** Returns the pairs whose orbits are logged. */
    List<Pair> tracked();

    /** Returns the bounds that were given on the largest drifts, in the order of {@link Quantity}. */
    Map<Quantity, Double> limits();

    /** Returns whether {@code limits} asks that the step resolve every motion. */
    default boolean requiresResolved() {
        return false;
    }

    /** Returns the wall time between checkpoints. */
    Duration checkpointInterval();

    /** Returns the most past checkpoints that a run keeps. */
    default int keptCheckpoints() {
        return 0;
    }

    /** Returns the most bytes that those take together. */
    default long keptBytes() {
        return 0;
    }

    /** Returns what to watch for. */
    EventRules events();

    /** Returns what the {@code measure} key defines, in its order. */
    default List<Measure> measures() {
        return events().measures();
    }

    /** Returns whether to compute MEGNO. */
    boolean megno();

    /** Returns whether each test particle has a MEGNO of its own. {@link #megno()} is then true too. */
    default boolean megnoOfEach() {
        return false;
    }

    /** Returns t = 0 as a Julian date (TDB), if the scenario gives one or has a dated source of bodies. */
    OptionalDouble epoch();

    /** Returns the calendar date (TDB) of a time, such as {@code 2029-04-13 21:46:13}, if there is an epoch. */
    Optional<String> dateAt(double time);

    /** Returns sentences that say what was chosen or converted, and why. */
    List<String> notes();

    /** Returns sentences that say why the results may be poor, and what would do better. */
    List<String> warnings();

    /** Returns the papers behind the methods and laws that a run starts with. */
    default List<String> references() {
        return List.of();
    }

    /**
     * Returns the ensemble that the {@code sweep} key describes. Only this call checks its paths, values and size.
     *
     * @throws dev.apsis.scenarios.error.ScenarioException if they are wrong
     */
    Optional<Sweep> sweep();

    /** Returns whether there is a {@code fit} key, without reading its data. */
    default boolean hasFit() {
        return false;
    }

    /**
     * Returns what the {@code fit} key describes. Each call reads the data, and checks the paths.
     *
     * @throws dev.apsis.scenarios.error.ScenarioException if they are wrong
     */
    default Optional<Fitting> fitting() {
        return Optional.empty();
    }

    /**
     * Reads a time such as {@code 10 yr}, or a date if there is an epoch, and returns it in the scenario's units.
     *
     * @param option what to call the text in a message, such as {@code --duration}
     * @throws dev.apsis.scenarios.error.ScenarioException if it is no time
     */
    double parseTime(String option, String text);

    /**
     * Returns this scenario with every choice explicit and without its sweep and its fit. The result needs no other file, and
     * loads to the same bits on any machine. Save it with {@link ScenarioSource#writeTo}.
     */
    ScenarioSource resolved();
}
