package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.Motions;
import dev.apsis.engine.internal.stepper.Stepper;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stepper for all the sources and some of the test particles, with a way back from its last move. */
final class Tile {
    private static final double[] NONE = {};

    /** The index that each of this tile's bodies has in the whole system. */
    final int[] members;

    final Stepper stepper;
    final @Nullable TangentGrowth growth;
    private final List<Body> bodies;
    private double[] beforeMove = NONE;
    private double[] beforeSketch = NONE;

    Tile(List<Body> all, int[] members, Setup setup, double @Nullable [] displacement) {
        this.members = members;
        bodies = IntStream.of(members).mapToObj(all::get).toList();
        stepper = setup.stepper(bodies, displacement);
        Phase tangent = stepper.tangent();
        growth = tangent == null ? null : new TangentGrowth(stepper, tangent);
    }

    /** Returns this tile as it is now, but without one test particle. */
    Tile without(int local, List<Body> all, Setup setup) {
        int[] remaining = IntStream.range(0, members.length)
                .filter(i -> i != local)
                .map(i -> members[i])
                .toArray();
        Tile smaller = new Tile(all, remaining, setup, growth == null ? null : new double[6 * remaining.length]);
        smaller.stepper.memory().inherit(stepper.memory(), local);
        if (smaller.growth != null && growth != null) {
            smaller.growth.continueFrom(growth);
        }
        return smaller;
    }

    /** Remembers the state for {@link #undo}. */
    void mark() {
        beforeMove = stepper.memory().copyTo(beforeMove);
    }

    void undo() {
        stepper.restore(beforeMove);
    }

    void advance(double step, long count) {
        if (growth == null) {
            stepper.advance(step, count);
        } else {
            for (long n = 0; n < count; n++) {
                stepper.advance(step, 1);
                growth.record(step);
            }
        }
        stepper.requireFinite();
    }

    /** Writes the bodies as they are a little later, and returns to the state before. This uses up the mark. */
    void observe(double offset, boolean withSources, Body[] all) {
        mark();
        try {
            stepper.finish(offset);
            stepper.locate();
            double[] motion = new double[6];
            for (int body = 0; body < members.length; body++) {
                if (withSources || bodies.get(body).isTestParticle()) {
                    stepper.read(body, motion, 0);
                    all[members[body]] = Motions.moved(bodies.get(body), motion, 0);
                }
            }
        } finally {
            undo();
        }
    }

    /** Writes the motions at the last step, without any corrector, and keeps the mark. */
    void sketch(boolean withSources, double[] motions) {
        beforeSketch = stepper.memory().copyTo(beforeSketch);
        stepper.synchronise();
        stepper.locate();
        for (int body = 0; body < members.length; body++) {
            if (withSources || bodies.get(body).isTestParticle()) {
                stepper.read(body, motions, 6 * members[body]);
            }
        }
        stepper.restore(beforeSketch);
    }
}
