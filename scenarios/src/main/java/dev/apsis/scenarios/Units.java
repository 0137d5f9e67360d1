package dev.apsis.scenarios;

/**
 * A scenario's units, for display and for formulas that need constants.
 *
 * @param name {@code natural}, {@code si}, {@code astronomical}, {@code atomic} or {@code custom}
 * @param length the label of the unit of length, such as {@code au}; empty in natural units
 * @param time the label of the unit of time; empty in natural units
 * @param mass the label of the unit of mass; empty in natural units
 * @param secondsPerTime the unit of time in seconds; NaN in natural units
 * @param gravitationalConstant G
 * @param coulombConstant the Coulomb constant
 * @param speedOfLight c; NaN in natural units
 */
public record Units(
        String name,
        String length,
        String time,
        String mass,
        double secondsPerTime,
        double gravitationalConstant,
        double coulombConstant,
        double speedOfLight) {}
