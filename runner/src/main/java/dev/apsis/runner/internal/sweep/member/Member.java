package dev.apsis.runner.internal.sweep.member;

import dev.apsis.engine.body.State;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.potentials.PluginException;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.FileProblems;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.runner.internal.run.Outcome;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.Sweep;
import dev.apsis.scenarios.error.ScenarioException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** A member under way. It is sampled just as a run of its own would be, but keeps only what its row needs. */
final class Member {
    private final Sweep sweep;
    private final int index;
    private final Scenario scenario;
    private final Integration integration;
    private final Fate fate;
    private final boolean likesCompany;

    private Member(Sweep sweep, int index, Integration integration, Fate fate) {
        this.sweep = sweep;
        this.index = index;
        this.integration = integration;
        this.fate = fate;
        scenario = integration.scenario();
        likesCompany = Batch.widthFor(scenario) > 1;
        integration.sendEventsTo(fate);
    }

    static Member of(Sweep sweep, Ticket ticket, int threads) {
        Scenario scenario = sweep.member(ticket.member());
        if (ticket.hasBegun()) {
            try {
                DataInput in = new DataInputStream(new ByteArrayInputStream(ticket.snapshot()));
                return new Member(sweep, ticket.member(), Integration.restore(scenario, threads, in), Fate.read(in));
            } catch (IOException e) {
                LoggerFactory.getLogger(Member.class)
                        .warn("Member {} starts again: {}.", ticket.member(), FileProblems.describe(e));
            }
        }
        return new Member(sweep, ticket.member(), Integration.start(scenario, threads), new Fate());
    }

    static String reasonFor(RuntimeException failure) {
        boolean explainsItself = failure instanceof IntegrationException
                || failure instanceof ScenarioException
                || failure instanceof PluginException
                || failure instanceof BadInputException;
        return explainsItself ? String.valueOf(failure.getMessage()) : "A fault in Apsis or in a plugin: " + failure;
    }

    int index() {
        return index;
    }

    Integration integration() {
        return integration;
    }

    boolean likesCompany() {
        return likesCompany;
    }

    boolean goesWith(Member other) {
        return likesCompany && other.likesCompany && (scenario.duration() < 0) == (other.scenario.duration() < 0);
    }

    double nextSample() {
        return scenario.output().time(integration.samplesTaken(), scenario.duration());
    }

    double fraction() {
        return scenario.duration() == 0 ? 0 : integration.time() / scenario.duration();
    }

    /** Takes the next sample, and returns the row if the member ends with it. */
    Optional<Row> sample() {
        try {
            State state = integration.sample(nextSample()).state();
            boolean goesOn = !integration.isStopped()
                    && integration.samplesTaken() < scenario.output().count(scenario.duration());
            return goesOn ? Optional.empty() : Optional.of(row(integration.finished(state)));
        } catch (RuntimeException failure) {
            return Optional.of(fail(failure));
        }
    }

    Row fail(RuntimeException failure) {
        String reason = reasonFor(failure);
        return row(
                failure instanceof IntegrationException
                        ? integration.cutShort(Status.FAILED, Optional.of(reason))
                        : integration.abandoned(reason));
    }

    Ticket pause() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            integration.save(out);
            fate.save(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Ticket(index, fraction(), bytes.toByteArray());
    }

    private Row row(Outcome outcome) {
        return Columns.ended(sweep, index, scenario, outcome, fate);
    }
}
