package dev.apsis.runner.internal.run;

import dev.apsis.engine.Chaos;
import dev.apsis.engine.drift.Sample;
import dev.apsis.engine.event.Event;
import java.io.IOException;
import java.util.Optional;

/** Takes what a run produces, in order of time. */
public interface Sink {
    void sample(Sample sample, Optional<Chaos> chaos) throws IOException;

    void event(Event event) throws IOException;

    /** Makes what has arrived visible to other processes. */
    void flush() throws IOException;
}
