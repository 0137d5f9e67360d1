package dev.apsis.engine.internal.splitting;

/**
 * The symplectic corrector of order 11 (Wisdom, Holman and Touma 1996): a change of variables near the identity
 * that removes from a drift-kick-drift map its errors of first order in the perturbation.
 *
 * <p>A kick b after a drift a, with their opposites, generates 2 b sinh(a x) times the perturbation, where x is the
 * step times the Kepler flow's bracket. With a = 1/2, 1, ... the weights b match ((x/2) / sinh(x/2) - 1) / x up to x^9.
 */
final class Corrector {
    static final double[] KICKS = {
        -16087597 / 159667200.0, 604091 / 13305600.0, -478759 / 35481600.0, 586477 / 239500800.0, -39379 / 191600640.0
    };

    private Corrector() {}

    /** Changes real coordinates into those of the map with the given step. */
    static void toMap(Flow flow, double step) {
        apply(flow, Math.abs(step), -1);
    }

    /** Changes the coordinates of the map with the given step into real ones. */
    static void toReal(Flow flow, double step) {
        apply(flow, Math.abs(step), 1);
    }

    /** The two directions take the same kicks in reverse order, so each is the other's exact inverse. */
    private static void apply(Flow flow, double step, int sign) {
        double drifted = 0;
        for (int n = 0; n < 2 * KICKS.length; n++) {
            int position = sign > 0 ? n : 2 * KICKS.length - 1 - n;
            double side = position % 2 == 0 ? step : -step;
            double place = side * (position / 2 + 1) / 2;
            flow.drift(place - drifted);
            flow.kick(-sign * side * KICKS[position / 2]);
            drifted = place;
        }
        flow.drift(-drifted);
    }
}
