package dev.apsis.runner.internal.sweep.member;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.runner.internal.run.Outcome;
import dev.apsis.scenarios.Scenario;
import dev.apsis.text.internal.BodyTable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The bodies of a member at its end, with the columns of a run's {@code final.csv}. */
final class FinalRows {
    private static final String SMALL = "small", MEGNO = "megno";

    private FinalRows() {}

    static List<String> titles(Scenario scenario) {
        return Stream.of(
                        BodyTable.COLUMNS.stream(),
                        Stream.of(SMALL)
                                .filter(title ->
                                        scenario.system().bodies().stream().anyMatch(Body::small)),
                        scenario.system().variables().stream()
                                .filter(name -> !name.equals(Body.WORK) && !name.equals(Body.MASS))
                                .sorted(),
                        Stream.of(MEGNO).filter(title -> scenario.megnoOfEach()))
                .flatMap(titles -> titles)
                .toList();
    }

    static String lines(int member, List<String> titles, Outcome outcome) {
        StringBuilder lines = new StringBuilder();
        for (Body body : titles.isEmpty()
                ? List.<Body>of()
                : outcome.state().map(State::bodies).orElse(List.of())) {
            lines.append(Columns.line(csv -> {
                BodyTable.write(body, csv.integer(member));
                for (String title : titles.subList(BodyTable.COLUMNS.size(), titles.size())) {
                    double value = Optional.ofNullable(outcome.chaosOfEach().get(body.name()))
                            .filter(chaos -> title.equals(MEGNO))
                            .map(chaos -> chaos.megno())
                            .orElse(body.variable(title));
                    if (title.equals(SMALL) && Double.isNaN(value)) {
                        csv.text(String.valueOf(body.small()));
                    } else {
                        csv.number(Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value));
                    }
                }
            }));
        }
        return lines.toString();
    }
}
