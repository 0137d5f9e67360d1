package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PAIR;
import static dev.apsis.scenarios.Loading.load;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Pair;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.EventRules;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RunSettingsTest {
    private static double[] samples(String... overrides) {
        Scenario scenario = load(PAIR, overrides);
        return LongStream.range(0, scenario.output().count(scenario.duration()))
                .mapToDouble(sample -> scenario.output().time(sample, scenario.duration()))
                .toArray();
    }

    @Test
    void samplesAtTheStartEachMultipleAndTheEnd() {
        assertThat(samples()).hasSize(1001);
        assertThat(samples("output.every=4")).containsExactly(0, 4, 8, 10);
        assertThat(samples("duration=0.3", "output.every=0.1")).containsExactly(0, 0.1, 0.2, 0.3);
        assertThat(samples("duration=-10", "output.every=1")).hasSize(11).endsWith(-9, -10);
        assertThat(samples("duration=0")).containsExactly(0);
        assertThat(samples("output.times=[7, 0, 2.5, 7, 10, 11]")).containsExactly(0, 2.5, 7, 10);
    }

    @Property(tries = 300, seed = "1")
    void aThousandthOfAnyDurationGivesAThousandAndOneSamples(@ForAll double duration) {
        if (duration != 0) {
            assertThat(new OutputSchedule(Math.abs(duration) / 1000, List.of(), true).count(duration))
                    .isEqualTo(1001);
        }
    }

    @Test
    void readsWhatToWatch() {
        Scenario scenario = load(PAIR + """
                limits: {lrl: 1e-3, energy: 1e-10}
                checkpoint: {every: 5 min}
                chaos: megno
                events:
                  collisions: bounce
                  escape: {distance: 50, action: stop}
                  encounters: {distance: 0.1, with: star}
                  apsides: true
                """);
        assertThat(scenario.limits()).containsExactly(Map.entry(Quantity.ENERGY, 1e-10), Map.entry(Quantity.LRL, 1e-3));
        assertThat(scenario.checkpointInterval()).isEqualTo(Duration.ofMinutes(5));
        assertThat(scenario.megno()).isTrue();
        assertThat(scenario.events())
                .isEqualTo(EventRules.NONE
                        .withCollisions(EventRules.Collision.BOUNCE)
                        .withEscape(new EventRules.Escape(50, true))
                        .withEncounters(new EventRules.Encounters(0.1, Optional.of("star")))
                        .withApsides(List.of(new Pair("planet", "star"))));
        assertThat(scenario.warnings()).singleElement().asString().contains("radius");
    }
}
