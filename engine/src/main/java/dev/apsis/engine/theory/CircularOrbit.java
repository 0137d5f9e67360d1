package dev.apsis.engine.theory;

/**
 * A circle on which the effective potential is stationary.
 *
 * @param radius the distance between the bodies
 * @param period the time of one turn
 * @param stable whether the effective potential has a minimum there
 */
public record CircularOrbit(double radius, double period, boolean stable) {}
