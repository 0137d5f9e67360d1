package dev.apsis.engine;

import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.internal.events.EventLoop;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.trajectory.LaneBatch;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.Trajectory;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A system of bodies being integrated, forward or backward from t = 0.
 *
 * <p>A simulation gives the same bits at any vector width, with any number of threads, whichever times it is asked
 * for, and across a {@link #save}. It is for use by one thread at a time, and needs no closing.
 */
public final class Simulation {
    private static final int SNAPSHOT_FORMAT = 1;

    private final EventLoop course;

    /** What a snapshot must have been made for. */
    private final String signature;

    private Simulation(Builder builder) {
        Setup setup = new Setup(builder.system.forces(), builder.integrator, new Workers(builder.threads));
        setup.validate(builder.megno);
        requireKnownBodies(builder.rules, builder.system);
        course = new EventLoop(builder.system.bodies(), setup, builder.rules, builder.listener, builder.megno);
        signature = builder.system.bodies().size() + " bodies, "
                + builder.integrator.method().id() + " at step " + Double.toHexString(builder.integrator.step())
                + (builder.megno ? ", with MEGNO" : "");
    }

    /** Starts a simulation on one thread, with no events. */
    public static Simulation of(BodySystem system, Integrator integrator) {
        return builder(system, integrator).build();
    }

    /** Prepares a simulation with further settings. */
    public static Builder builder(BodySystem system, Integrator integrator) {
        return new Builder(system, integrator);
    }

    /** Returns the width of the vectors in use, or 0 on the scalar path. */
    public static int vectorBits() {
        return Kernels.WIDEST.bits();
    }

    /**
     * Returns the state at exactly this time, or where an event stopped the simulation. Whole steps are taken up to
     * the time, and a copy goes the rest of the way, so observing never disturbs.
     *
     * @throws IllegalArgumentException if the time is not finite
     * @throws IntegrationException if a step fails. The simulation stays at the last sound one.
     */
    public State advanceTo(double time) {
        stepToward(time, Long.MAX_VALUE);
        return course.observe(time);
    }

    /**
     * Takes at most {@code maxSteps} whole steps, none past the time, so that a caller can attend to other things.
     *
     * @return whether no whole step remains
     * @throws IllegalArgumentException if the time is not finite, or the count is negative
     * @throws IntegrationException if a step fails
     */
    public boolean stepToward(double time, long maxSteps) {
        requireTarget(time, maxSteps);
        return course.stepToward(time, maxSteps);
    }

    /**
     * Does {@link #stepToward} for several simulations, each of which gets the bits that it would alone. Groups of up
     * to eight run side by side in vector lanes, if they share a splitting method and step, have up to 40 massive
     * bodies of the same kinds under one inverse-square law, and follow neither events nor MEGNO.
     *
     * <p>A member that fails stays behind, and throws when it is next stepped alone. One that is listed twice
     * is stepped once.
     *
     * @return whether no whole step remains for any other member
     */
    public static boolean stepTogether(List<Simulation> members, double time, long maxSteps) {
        requireTarget(time, maxSteps);
        List<Simulation> distinct = members.stream().distinct().toList();
        Set<Trajectory> stepped = LaneBatch.stepToward(
                distinct.stream()
                        .filter(member -> member.course.isUneventful())
                        .map(member -> member.course.trajectory())
                        .toList(),
                time,
                maxSteps);
        boolean arrived = true;
        for (Simulation member : distinct) {
            arrived &= member.arrivesOrFails(time, stepped.contains(member.course.trajectory()) ? 0 : maxSteps);
        }
        return arrived;
    }

    /** Returns the time of the last whole step, or of the last event that changed a massive body. */
    public double time() {
        return course.trajectory().time();
    }

    /** Returns the number of steps taken, not counting the partial steps of observed copies. */
    public long steps() {
        return course.steps();
    }

    /** Returns how often those steps evaluated the forces. Each collocation stage counts as one. */
    public long forceEvaluations() {
        return course.forceEvaluations();
    }

    /** Returns whether an event has ended the simulation. */
    public boolean isStopped() {
        return course.isStopped();
    }

    /**
     * Writes rough motions within a step of {@link #time()}, at almost no cost: enough to count the turns of an angle.
     *
     * @param bodies indices into the system's original list
     * @param motions receives x, y, z, vx, vy, vz for each, or NaN for one that is gone
     */
    public void glance(int[] bodies, double[] motions) {
        course.glance(bodies, motions);
    }

    /** Returns the totals of a state under this simulation's forces. Test particles add nothing to them. */
    public Invariants invariants(State state) {
        return course.totals().of(state.bodies());
    }

    /** Returns the totals that the test particles of a state would add, were each of unit mass and still inert. */
    public Invariants testParticleInvariants(State state) {
        return course.totals().ofTestParticles(state.bodies());
    }

    /** Returns what collisions and removals have taken from the {@link #invariants}. The sum of the two is conserved. */
    public Invariants booked() {
        return course.booked();
    }

    /** Returns what they have taken from the {@link #testParticleInvariants}. */
    public Invariants testParticlesBooked() {
        return course.testsBooked();
    }

    /** Returns the chaos indicators if they were asked for. They are NaN before the first step. */
    public Optional<Chaos> chaos() {
        return course.trajectory().growth().map(growth -> new Chaos(growth.megno(), growth.lyapunovExponent()));
    }

    /** Writes all that {@link Builder#restore} needs, apart from the system and the settings. It adds no checksum. */
    public void save(DataOutput snapshot) throws IOException {
        snapshot.writeInt(SNAPSHOT_FORMAT);
        snapshot.writeUTF(signature);
        course.save(snapshot);
    }

    private void load(DataInput snapshot) throws IOException {
        int format = snapshot.readInt();
        if (format != SNAPSHOT_FORMAT) {
            throw new IOException(
                    "The snapshot has format " + format + ", but this version reads format " + SNAPSHOT_FORMAT);
        }
        String saved = snapshot.readUTF();
        if (!saved.equals(signature)) {
            throw new IOException("The snapshot is of " + saved + ", not of " + signature);
        }
        course.load(snapshot);
    }

    private static void requireTarget(double time, long maxSteps) {
        if (!Double.isFinite(time) || maxSteps < 0) {
            throw new IllegalArgumentException("Cannot take " + maxSteps + " steps toward t = " + time);
        }
    }

    private static void requireKnownBodies(EventRules rules, BodySystem system) {
        Set<String> unknown = new LinkedHashSet<>();
        rules.apsides().forEach(pair -> unknown.addAll(List.of(pair.body(), pair.around())));
        rules.encounters().flatMap(EventRules.Encounters::with).ifPresent(unknown::add);
        system.bodies().forEach(body -> unknown.remove(body.name()));
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(
                    "The event rules name the body '" + unknown.iterator().next() + "', which does not exist");
        }
    }

    private boolean arrivesOrFails(double time, long maxSteps) {
        try {
            return stepToward(time, maxSteps);
        } catch (IntegrationException leftForTheCaller) {
            return true;
        }
    }

    /** The settings of a simulation. */
    public static final class Builder {
        private final BodySystem system;
        private final Integrator integrator;
        private int threads = 1;
        private EventRules rules = EventRules.NONE;
        private Consumer<Event> listener = event -> {};
        private boolean megno;

        private Builder(BodySystem system, Integrator integrator) {
            this.system = system;
            this.integrator = integrator;
        }

        /** Allows this many threads. Small systems use one whatever it says. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("The number of threads must be at least 1, not " + count);
            }
            threads = count;
            return this;
        }

        /** Watches for events. The listener hears of each once, in order, when the simulation passes it. */
        public Builder events(EventRules rules, Consumer<Event> listener) {
            this.rules = rules;
            this.listener = listener;
            return this;
        }

        /** Follows a tangent vector, for {@link Simulation#chaos()}. It changes no bit of the bodies' motion. */
        public Builder megno(boolean wanted) {
            megno = wanted;
            return this;
        }

        /**
         * Starts the simulation.
         *
         * @throws IllegalArgumentException if the method or MEGNO cannot take one of the laws, or if an event rule
         *     names a body that does not exist
         */
        public Simulation build() {
            return new Simulation(this);
        }

        /**
         * Goes on from what {@link Simulation#save} wrote for the same system and settings, threads aside.
         *
         * @throws IOException if the snapshot is cut short, or plainly of another simulation
         */
        public Simulation restore(DataInput snapshot) throws IOException {
            Simulation simulation = build();
            simulation.load(snapshot);
            return simulation;
        }
    }
}
