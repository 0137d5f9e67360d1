package dev.apsis.scenarios.internal.files;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.orbit.KeplerMotion;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.units.UnitSystem;

/** Takes in bodies from catalogues of heliocentric elements, in au, days and degrees on the J2000 ecliptic. */
final class SolarOrbits {
    /** The Sun's GM as the Minor Planet Center takes it: the square of Gauss's constant. */
    static final double GAUSSIAN_GM = 0.01720209895 * 0.01720209895;

    /** The Sun's GM as JPL takes it. */
    static final double JPL_GM = UnitSystem.named("astronomical").constants().gravitational();

    private final FileImport fileImport;
    private final SkyFrame frame;

    SolarOrbits(FileImport fileImport, Location at) {
        this.fileImport = fileImport;
        this.frame = fileImport.target().from("au", "day", SkyFrame.Axes.ECLIPTIC, at);
    }

    static OrbitalElements oriented(OrbitalElements conic, double inclination, double node, double periapsis) {
        return conic.oriented(Math.toRadians(inclination), Math.toRadians(node), Math.toRadians(periapsis));
    }

    /** Adds a body whose GM is in km^3/s^2 and whose radius is in km. */
    void add(String name, double gm, double radius, OrbitalElements elements, double epoch, Location at) {
        KeplerMotion motion = elements.motion();
        Body body = frame.body(name, frame.massOfMetricGm(gm), radius, motion.position(), motion.velocity());
        fileImport.add(new SourceBody(body, epoch, "Sun", at.line()), at);
    }
}
