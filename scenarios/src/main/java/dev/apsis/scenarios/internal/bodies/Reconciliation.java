package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.scenarios.error.ScenarioException;
import dev.apsis.scenarios.internal.files.SourceBody;
import dev.apsis.scenarios.internal.text.Dates;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/**
 * Brings dated bodies to the scenario's epoch and origin. The massive bodies already there are integrated out to each
 * body's own date, and come back with it. A body then keeps its motion relative to its centre, so the errors of the
 * round trip cancel.
 */
final class Reconciliation {
    /** Bodies that travel together share the steps of the one that needs the most. */
    private static final int TRAVELLING_TOGETHER = 64;

    private static final int WORTH_ANNOUNCING = 1000;

    /** The bodies of one file. They are replaced in the list as they arrive. */
    record Source(List<SourceBody> bodies, Location file) {}

    private record Traveller(Source source, int index) {
        SourceBody given() {
            return source.bodies().get(index);
        }

        Location at() {
            return source.file().onLine(given().line());
        }
    }

    private final Map<String, Body> settled = new LinkedHashMap<>();
    private final Carrier carrier;
    private final Remarks remarks;

    Reconciliation(List<Body> atEpoch, Carrier carrier, Remarks remarks) {
        this.carrier = carrier;
        this.remarks = remarks;
        atEpoch.stream().filter(body -> !body.isTestParticle()).forEach(body -> settled.putIfAbsent(body.name(), body));
    }

    void bringToEpoch(List<Source> sources) {
        List<Traveller> massive = new ArrayList<>();
        SortedMap<Double, List<Traveller>> light = new TreeMap<>(nearestFirst());
        for (Source source : sources) {
            long away = 0;
            for (int i = 0; i < source.bodies().size(); i++) {
                Traveller traveller = new Traveller(source, i);
                SourceBody given = traveller.given();
                if (given.epoch() != carrier.epoch()) {
                    Carrier.requireWithinReach(given.epoch(), carrier.epoch(), traveller.at());
                    away++;
                }
                (given.body().isTestParticle()
                                ? light.computeIfAbsent(given.epoch(), date -> new ArrayList<>())
                                : massive)
                        .add(traveller);
            }
            announce(source, away);
        }
        settleMassive(massive);
        settleLight(light);
    }

    private void announce(Source source, long away) {
        String journey = source.file() + ": " + away + " of " + source.bodies().size()
                + " bodies have another date, and are integrated to " + Dates.format(carrier.epoch()) + " TDB.";
        if (away > 0) {
            remarks.note(journey);
        }
        if (away >= WORTH_ANNOUNCING) {
            LoggerFactory.getLogger(Reconciliation.class).info("{} This takes a while.", journey);
        }
    }

    /** Each massive body joins those that pull on the next, so the nearest dates go first. A centre goes before its moons. */
    private void settleMassive(List<Traveller> waiting) {
        while (!waiting.isEmpty()) {
            double date = waiting.stream()
                    .filter(traveller -> centre(traveller, settled).isPresent())
                    .map(traveller -> traveller.given().epoch())
                    .min(nearestFirst())
                    .orElseThrow(() -> missingCentre(waiting.get(0)));
            Map<String, Body> there = settledAt(date, waiting.get(0).at());
            List<Traveller> party = new ArrayList<>();
            int before;
            do {
                before = party.size();
                for (Traveller traveller : List.copyOf(waiting)) {
                    if (traveller.given().epoch() == date
                            && centre(traveller, there).isPresent()) {
                        join(traveller, there);
                        party.add(traveller);
                        waiting.remove(traveller);
                    }
                }
            } while (party.size() > before);
            Map<String, Body> back =
                    carried(there, date, carrier.epoch(), party.get(0).at());
            for (Traveller traveller : party) {
                Body body = arrive(traveller, back);
                warnOfDouble(body);
                settled.put(body.name(), body);
            }
        }
    }

    /** Test particles move nothing, so one trip into the past and one into the future pass all their dates. */
    private void settleLight(SortedMap<Double, List<Traveller>> byDate) {
        for (int side = -1; side <= 1; side++) {
            double reached = carrier.epoch();
            Map<String, Body> there = settled;
            for (Map.Entry<Double, List<Traveller>> group : byDate.entrySet()) {
                if (Math.signum(group.getKey() - carrier.epoch()) == side) {
                    List<Traveller> travellers = group.getValue();
                    there = carried(
                            there, reached, group.getKey(), travellers.get(0).at());
                    reached = group.getKey();
                    for (int first = 0; first < travellers.size(); first += TRAVELLING_TOGETHER) {
                        fetch(
                                travellers.subList(first, Math.min(travellers.size(), first + TRAVELLING_TOGETHER)),
                                there,
                                reached);
                    }
                }
            }
        }
    }

    private void fetch(List<Traveller> party, Map<String, Body> massive, double date) {
        Map<String, Body> there = new LinkedHashMap<>(massive);
        if (date != carrier.epoch()) {
            party.forEach(traveller -> join(traveller, there));
        }
        Map<String, Body> back =
                carried(there, date, carrier.epoch(), party.get(0).at());
        party.forEach(traveller -> arrive(traveller, back));
    }

    private void join(Traveller traveller, Map<String, Body> there) {
        Body centre = centre(traveller, there).orElseThrow(() -> missingCentre(traveller));
        Body body = traveller.given().body();
        if (there.putIfAbsent(body.name(), Motions.plus(body, centre)) != null) {
            throw Roster.repeatedName(body.name(), traveller.at());
        }
    }

    private Body arrive(Traveller traveller, Map<String, Body> back) {
        SourceBody given = traveller.given();
        Body centre = centre(traveller, settled).orElseThrow(() -> missingCentre(traveller));
        Body relative = given.epoch() == carrier.epoch()
                ? given.body()
                : Motions.minus(
                        Objects.requireNonNull(back.get(given.body().name())),
                        centre(traveller, back).orElseThrow());
        Body body = Motions.plus(relative, centre);
        traveller
                .source()
                .bodies()
                .set(traveller.index(), new SourceBody(body, carrier.epoch(), centre.name(), given.line()));
        return body;
    }

    private Map<String, Body> settledAt(double date, Location at) {
        return new LinkedHashMap<>(carried(settled, carrier.epoch(), date, at));
    }

    private Map<String, Body> carried(Map<String, Body> bodies, double from, double to, Location at) {
        if (from == to || bodies.isEmpty()) {
            return bodies;
        }
        if (bodies.values().stream().allMatch(Body::isTestParticle)) {
            throw at.error(
                    "Nothing here can steer the body from its date to the scenario's epoch.",
                    "Add {preset: solar-system} to the bodies.");
        }
        Map<String, Body> moved = new LinkedHashMap<>();
        carrier.carry(List.copyOf(bodies.values()), from, to, at).forEach(body -> moved.put(body.name(), body));
        return moved;
    }

    private static Optional<Body> centre(Traveller traveller, Map<String, Body> bodies) {
        String name = traveller.given().centre();
        Body earth = bodies.get(SolarSystem.EARTH);
        Body moon = bodies.get(SolarSystem.MOON);
        if (name.equals(SolarSystem.EARTH_AND_MOON) && earth != null && moon != null) {
            return Optional.of(Motions.centreOfMass(name, List.of(earth, moon)));
        }
        return name.isEmpty()
                ? Optional.of(Body.of("", 0))
                : Optional.ofNullable(bodies.getOrDefault(name, bodies.get(name.toLowerCase(Locale.ROOT))));
    }

    private static ScenarioException missingCentre(Traveller traveller) {
        String centre = traveller.given().centre();
        return traveller
                .at()
                .error(
                        "'" + traveller.given().body().name() + "' is given relative to '" + centre
                                + "', and the scenario has no such body with a mass.",
                        "Add it, from {preset: solar-system, only: [...]}, from a file or with a position.");
    }

    private void warnOfDouble(Body body) {
        boolean part = body.name().equals(SolarSystem.EARTH) || body.name().equals(SolarSystem.MOON);
        if (part && settled.containsKey(SolarSystem.EARTH_AND_MOON)) {
            remarks.warn("'" + body.name()
                    + "' counts twice, because EMB is the Earth and the Moon in one. Give the preset 'except: [EMB]'.");
        }
    }

    private Comparator<Double> nearestFirst() {
        return Comparator.<Double>comparingDouble(date -> Math.abs(date - carrier.epoch()))
                .thenComparing(Comparator.naturalOrder());
    }
}
