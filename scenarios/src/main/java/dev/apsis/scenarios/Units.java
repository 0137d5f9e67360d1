package dev.apsis.scenarios;

import dev.apsis.potentials.Constants;

/**
 * A scenario's units, for display and for formulas that need constants.
 *
 * @param name {@code natural}, {@code si}, {@code astronomical}, {@code atomic} or {@code custom}
 * @param length the label of the unit of length, such as {@code au}; empty in natural units
 * @param time the label of the unit of time; empty in natural units
 * @param mass the label of the unit of mass; empty in natural units
 * @param secondsPerTime the unit of time in seconds; NaN in natural units
 * @param constants G, the Coulomb constant and c in these units, as a potential receives them
 */
public record Units(String name, String length, String time, String mass, double secondsPerTime, Constants constants) {}
