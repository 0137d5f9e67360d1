package dev.apsis.engine;

/**
 * Chaos indicators at the last whole step.
 *
 * @param megno the mean exponential growth factor of nearby orbits, which tends to 2 for regular motion
 * @param lyapunovExponent the largest one, per unit time: the fitted slope of the tangent vector's logarithm
 */
public record Chaos(double megno, double lyapunovExponent) {}
