package dev.apsis.engine.method;

/**
 * A change that a simulation made to an {@link Automatic} integrator.
 *
 * @param time of the first step that it applies to
 * @param method from then on
 * @param step from then on, or zero for {@link Method#ADAPTIVE}
 * @param reason words that can follow "because"
 */
public record IntegratorChange(double time, Method method, double step, String reason) {}
