package dev.apsis.engine.theory;

/** A solved relative motion, in closed form or by quadrature. */
interface OrbitSolution {
    /**
     * What an orbit looks like. An entry that does not apply is infinite or NaN.
     *
     * @param least the least distance, zero if the orbit reaches the centre
     * @param greatest the greatest distance
     * @param radialPeriod the time from periapsis to periapsis
     * @param apsidalAngle the angle from periapsis to periapsis
     * @param deflection the turn of the velocity between infinity and infinity
     * @param leavesCentre the time before 0 at which the body left a singular centre
     * @param reachesCentre the time after 0 at which it falls into one
     */
    record Outline(
            double least,
            double greatest,
            double radialPeriod,
            double apsidalAngle,
            double deflection,
            double leavesCentre,
            double reachesCentre) {
        static final double NONE = Double.NaN;

        static Outline periodic(double least, double greatest, double radialPeriod, double apsidalAngle) {
            return new Outline(least, greatest, radialPeriod, apsidalAngle, NONE, NONE, NONE);
        }

        static Outline open(double least, double deflection) {
            return new Outline(least, Double.POSITIVE_INFINITY, NONE, NONE, deflection, NONE, NONE);
        }

        static Outline falling(double least, double greatest, double leavesCentre, double reachesCentre) {
            return new Outline(least, greatest, NONE, NONE, NONE, leavesCentre, reachesCentre);
        }
    }

    Outline outline();

    RelativeState stateAt(double time);

    /**
     * Returns, up to whole radial periods, the time at which this periodic orbit has the radial phase of a state that
     * lies on it or close by.
     */
    double timeOfPhase(RelativeState state);
}
