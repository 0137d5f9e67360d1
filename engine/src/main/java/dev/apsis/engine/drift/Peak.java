package dev.apsis.engine.drift;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The largest absolute and the last value of a drift. */
final class Peak {
    private double max;
    private double last;

    void add(double drift) {
        max = Math.max(max, Math.abs(drift));
        last = drift;
    }

    Drift asDrift(boolean conserved) {
        return new Drift(max, last, conserved);
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(max);
        out.writeDouble(last);
    }

    void restore(DataInput in) throws IOException {
        max = in.readDouble();
        last = in.readDouble();
    }
}
