package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A general law that works on whole arrays. It may read the time, and evolve variables of its own or the masses. The
 * defaults suit any law; declaring more makes it faster, and lets the checker test more.
 */
public interface ArrayLaw extends GeneralLaw {

    /**
     * Prepares the law for the bodies that it covers, as {@link GeneralLaw#actingOn} does. Those with mass or fixed come
     * first and the test particles last, in an order that depends on the integrator: find a body by its name.
     */
    @Override
    Evaluator prepare(List<Body> bodies);

    /** Returns the body that the law is measured from. It is among the bodies even if it is not covered, and the law lapses with it. */
    default Optional<String> source() {
        return Optional.empty();
    }

    /** Returns all the bodies that it is measured from, where that is their barycentre. The law lapses with the last of them. */
    default List<String> sources() {
        return source().stream().toList();
    }

    /**
     * Returns the names of the variables whose rates the law gives. Three that differ only by {@code _x}, {@code _y} and
     * {@code _z} are one vector. Laws that use the same name share the variable, and their rates add up.
     *
     * <p>{@link Body#MASS} is the mass itself. A law with an {@link #energy} may list {@link Body#WORK}, and give as its rate
     * what it adds to the total energy. Otherwise the engine sums the work of its accelerations.
     */
    default List<String> variables() {
        return List.of();
    }

    /** Returns the value that a variable starts with, or NaN if the law does not evolve it for this body. */
    default double initial(String variable, Body body) {
        return 0;
    }

    /** Returns a variable of the body that two have merged into, if the survivor had it. By default that keeps its own. */
    default double merge(String variable, Body survivor, Body absorbed, Body merged) {
        return survivor.variable(variable);
    }

    @Override
    default Set<Conserved> conserves() {
        return Set.of();
    }

    @Override
    default boolean dependsOnVelocity() {
        return true;
    }

    @Override
    default boolean dependsOnTime() {
        return !conserves().contains(Conserved.ENERGY);
    }

    @Override
    default Accelerator actingOn(List<Body> bodies) {
        return MotionAdapter.accelerator(this, bodies);
    }

    /** A law on one list of bodies. One thread calls it at a time. It may keep scratch space, but no state. */
    @FunctionalInterface
    interface Evaluator {

        /** Adds to the accelerations and to the rates of the variables, and changes nothing else. */
        void evaluate(BodyArrays bodies);

        /**
         * Adds to the accelerations of {@code change} what its small positions and velocities do to those of the bodies.
         *
         * @return false to leave this to a central difference, which is good to about ten digits
         */
        default boolean linearise(BodyArrays bodies, BodyArrays change) {
            return false;
        }

        /**
         * Returns, if there is one, an evaluator that gives the bits of {@link BodyArrays#LANES} at once, each in its own lane.
         * This one is the first of them, and their bodies are of the same kinds in the same order.
         */
        default Optional<Evaluator> sideBySide(List<Evaluator> lanes) {
            return Optional.empty();
        }
    }
}
