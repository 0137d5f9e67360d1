package dev.apsis.engine.theory;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.OscillatorTensor;

/**
 * The ellipse, centred on the primary, on which bodies move under r'' = -w^2 r.
 *
 * @param frequency w, in radians per unit time
 * @param start the relative state at t = 0
 */
public record HarmonicEllipse(double frequency, RelativeState start) {
    /** Returns the time of one turn, which is two radial periods. */
    public double period() {
        return 2 * Math.PI / frequency;
    }

    /** Returns the greatest distance. */
    public double semiMajorAxis() {
        Vector3 reach = start.velocity().times(1 / frequency);
        double mean = (start.position().dot(start.position()) + reach.dot(reach)) / 2;
        return Math.sqrt(mean
                + StrictMath.hypot(
                        start.position().dot(start.position()) - mean,
                        start.position().dot(reach)));
    }

    /** Returns the least distance. */
    public double semiMinorAxis() {
        return semiMajorAxis() == 0 ? 0 : start.angularMomentum().norm() / (frequency * semiMajorAxis());
    }

    /** Returns the conserved tensor, per unit of reduced mass. */
    public OscillatorTensor tensor() {
        return OscillatorTensor.of(frequency * frequency, start.position(), start.velocity());
    }

    /** Returns r cos(w t) + (v / w) sin(w t) and its derivative. */
    public RelativeState stateAt(double time) {
        double cos = StrictMath.cos(frequency * time);
        double sin = StrictMath.sin(frequency * time);
        return new RelativeState(
                start.position().times(cos).plus(start.velocity().times(sin / frequency)),
                start.velocity().times(cos).minus(start.position().times(sin * frequency)));
    }
}
