package dev.apsis.engine.internal.events;

import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One end of a separation: a body, or the barycentre of those that are left of several. */
@SuppressWarnings("ArrayRecordComponent") // The ids never change.
public record PairEnd(String name, int[] ids) {
    static PairEnd of(BodyStore bodies, int id) {
        return new PairEnd(bodies.name(id), new int[] {id});
    }

    static PairEnd of(BodyStore bodies, String name, List<String> members) {
        int[] all = members.stream().mapToInt(bodies::lastIdOf).toArray(),
                left = IntStream.of(all).filter(bodies::isPresent).toArray();
        return new PairEnd(name, left.length > 0 ? left : all);
    }

    /** Returns the same bodies by their place among some ascending ids. */
    PairEnd among(int[] some) {
        return new PairEnd(
                name, IntStream.of(ids).map(id -> Arrays.binarySearch(some, id)).toArray());
    }

    /** Writes its motion, which for no mass at all is that of the origin. */
    void motion(BodyStore bodies, double[] motions, double[] out, int at) {
        if (ids.length == 1) {
            System.arraycopy(motions, 6 * ids[0], out, at, 6);
            return;
        }
        for (int part = 0; part < 6; part++) {
            double sum = 0, total = 0;
            for (int id : ids) {
                sum += bodies.mass(id) > 0 ? bodies.mass(id) * motions[6 * id + part] : 0;
                total += bodies.mass(id);
            }
            out[at + part] = total > 0 ? sum / total : 0;
        }
    }
}
