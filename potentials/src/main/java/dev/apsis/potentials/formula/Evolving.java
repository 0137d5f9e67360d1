package dev.apsis.potentials.formula;

import dev.apsis.engine.force.PerBody;

/**
 * A quantity of each body that the formulas of an acceleration can use, and that evolves with the motion. Under the name {@code mass} it is
 * the body's mass, which keeps its own initial value.
 *
 * @param initial its value at the start. The law leaves alone a body that has none.
 * @param rate the formula of its derivative by the time
 */
public record Evolving(PerBody<Double> initial, String rate) {}
