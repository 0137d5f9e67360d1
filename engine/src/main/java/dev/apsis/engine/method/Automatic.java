package dev.apsis.engine.method;

import java.util.List;

/**
 * What a simulation may change of its integrator, to keep the motion resolved.
 *
 * @param step whether it may shorten the step, and lengthen it again up to the first
 * @param methods those that it may go over to, in this order
 */
public record Automatic(boolean step, List<Method> methods) {
    /** The integrator is stated, and never changes. */
    public static final Automatic NOTHING = new Automatic(false, List.of());

    /** Keeps an unmodifiable copy of the list. */
    public Automatic {
        methods = List.copyOf(methods);
    }
}
