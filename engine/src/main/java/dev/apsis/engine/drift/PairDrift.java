package dev.apsis.engine.drift;

import dev.apsis.engine.body.Pair;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the samples so far show of a tracked pair.
 *
 * @param pair which bodies
 * @param lrl the drift of its Laplace-Runge-Lenz vector, if it has one
 * @param precession the least-squares slope of {@link PairSample#lrlAngle()}, in radians per unit time
 */
public record PairDrift(Pair pair, Optional<Drift> lrl, OptionalDouble precession) {}
