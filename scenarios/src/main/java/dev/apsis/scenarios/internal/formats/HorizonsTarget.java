package dev.apsis.scenarios.internal.formats;

import dev.apsis.engine.body.Body;
import dev.apsis.scenarios.internal.sources.De405;
import dev.apsis.scenarios.internal.sources.FileImport;
import dev.apsis.scenarios.internal.sources.SkyFrame;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A body as Horizons names it. Planets, moons and spacecraft have a number in brackets. */
record HorizonsTarget(Designation designation) {
    private static final Pattern MAJOR_BODY = Pattern.compile("(.+) \\((-?\\d{1,9})\\)");

    /** The preset's names by Horizons number, for the barycentres and the Sun. Planets already have the same names. */
    private static final List<String> NUMBERED =
            List.of("", "Mercury", "Venus", "EMB", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune", "Pluto", "Sun");

    /** Returns the name, which for a planet is the preset's, and for the barycentre of the solar system is empty. */
    String name() {
        Matcher major = MAJOR_BODY.matcher(designation.full());
        if (!major.matches()) {
            return designation.name();
        }
        int number = Integer.parseInt(major.group(2));
        return number >= 0 && number < NUMBERED.size()
                ? NUMBERED.get(number)
                : major.group(1).replace(" (spacecraft)", "").strip();
    }

    /** Returns the body at rest. A spacecraft is a test particle, whatever it weighs. */
    Body body(HorizonsPhysicalData data, SkyFrame frame, FileImport fileImport, Location at) {
        String name = Names.checked(name(), at);
        Matcher major = MAJOR_BODY.matcher(designation.full());
        int number = major.matches() ? Integer.parseInt(major.group(2)) : 0;
        if (number < 0) {
            return Body.of(name, 0);
        }
        Optional<Body> preset = number == 0
                ? Optional.empty()
                : De405.bodies(fileImport.target(), at).stream()
                        .filter(body -> body.name().equals(name))
                        .findFirst();
        Body body = data.body(name, preset, frame, fileImport, at);
        boolean moon = (number > 300 && number < 1000) || (number > 50_000 && number < 100_000);
        if (moon && body.mass() == 0 && !fileImport.replacesMass()) {
            fileImport
                    .remarks()
                    .warn(at + ": the file gives no mass for '" + name
                            + "', so it is a test particle. Give 'mass' or 'gm' beside 'file'.");
        }
        return body;
    }
}
