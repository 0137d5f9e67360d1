package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.method.Method;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system split into tiles. Test particles act on nothing, so each tile of them can repeat the few massive bodies
 * for itself, stay in one core's cache for many steps, and never wait for another thread.
 */
final class Tiles {
    /** Large enough that repeating the planets costs a few percent, and small enough for the second-level cache. */
    private static final int TESTS_PER_TILE = 1024;

    private static final int MAX_REPEATED_SOURCES = 64;

    private final List<Body> bodies;
    private final Setup setup;
    private final Workers workers;
    private final Tile[] tiles;

    /** By body: its tile, or -1 once it is removed, and its index there. */
    private final int[] tileOf;

    private final int[] indexInTile;
    private final List<Integer> removed = new ArrayList<>();
    private final Workers.Task advanceTile = this::advanceTile;
    private double step;
    private long count;
    private volatile boolean failed;

    Tiles(List<Body> bodies, Setup whole, double @Nullable [] displacement) {
        this.bodies = bodies;
        workers = whole.workers();
        int[] sources = Layout.indices(bodies, body -> !body.isTestParticle()),
                tests = Layout.indices(bodies, Body::isTestParticle);
        boolean split = tests.length > TESTS_PER_TILE
                && sources.length <= MAX_REPEATED_SOURCES
                && displacement == null
                && whole.integrator().method() != Method.ADAPTIVE
                && !whole.usesTree();
        setup = split ? whole.onOneThread() : whole;
        // An even number, so that two threads finish together.
        tiles = new Tile[split ? 2 * ((tests.length - 1) / (2 * TESTS_PER_TILE) + 1) : 1];
        tileOf = new int[bodies.size()];
        indexInTile = new int[bodies.size()];
        for (int tile = tiles.length - 1; tile >= 0; tile--) {
            IntStream share = Arrays.stream(tests, (int) ((long) tests.length * tile / tiles.length), (int)
                    ((long) tests.length * (tile + 1) / tiles.length));
            install(
                    tile,
                    new Tile(
                            bodies,
                            IntStream.concat(IntStream.of(sources), share)
                                    .sorted()
                                    .toArray(),
                            setup,
                            displacement));
        }
    }

    /** Returns the tile that speaks for the sources. */
    Tile first() {
        return tiles[0];
    }

    boolean isWhole() {
        return tiles.length == 1;
    }

    /** Takes steps in all tiles, or if any fails in none, and returns which. */
    boolean advance(double step, long count) {
        this.step = step;
        this.count = count;
        failed = false;
        workers.run(tiles.length, advanceTile);
        if (failed) {
            undo();
        }
        return !failed;
    }

    /** Returns to the state before the last {@link #advance}. */
    void undo() {
        for (Tile tile : tiles) {
            tile.undo();
        }
    }

    /** Returns why the next step fails, by taking it again with every force checked. */
    String diagnose(double step) {
        for (Tile tile : tiles) {
            tile.mark();
            tile.stepper.forces().checkEachLaw(true);
            try {
                tile.advance(step, 1);
            } catch (StepFailure failure) {
                return failure.reason();
            } finally {
                tile.stepper.forces().checkEachLaw(false);
                tile.undo();
            }
        }
        return "the step failed, but not when it was repeated: a force law is not deterministic";
    }

    /** Returns the bodies a little after the last step. Those that were removed are null. */
    @Nullable
    Body[] observe(double offset) {
        Body[] observed = new Body[bodies.size()];
        workers.run(tiles.length, (tile, worker) -> tiles[tile].observe(offset, tile == 0, observed));
        return observed;
    }

    void sketch(double[] motions) {
        for (int body : removed) {
            Arrays.fill(motions, 6 * body, 6 * body + 6, Double.NaN);
        }
        workers.run(tiles.length, (tile, worker) -> tiles[tile].sketch(tile == 0, motions));
    }

    /** Writes the approximate motion of the given bodies, and NaN for a negative or removed one. */
    void glance(int[] which, int[] renumbered, double[] motions) {
        int located = -1;
        for (int i = 0; i < which.length; i++) {
            int body = renumbered[which[i]], tile = body < 0 ? -1 : tileOf[body];
            if (tile < 0) {
                Arrays.fill(motions, 6 * i, 6 * i + 6, Double.NaN);
                continue;
            }
            if (tile != located) {
                tiles[tile].stepper.locate();
                located = tile;
            }
            tiles[tile].stepper.read(indexInTile[body], motions, 6 * i);
        }
    }

    /** Takes out a test particle, which changes no bit of a massive body. */
    void remove(int body) {
        int tile = tileOf[body];
        install(tile, tiles[tile].without(indexInTile[body], bodies, setup));
        tileOf[body] = -1;
        removed.add(body);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(removed.size());
        for (int body : removed) {
            out.writeInt(body);
        }
        for (Tile tile : tiles) {
            tile.stepper.memory().save(out);
        }
    }

    void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            int body = in.readInt();
            if (body < 0
                    || body >= tileOf.length
                    || tileOf[body] < 0
                    || !bodies.get(body).isTestParticle()) {
                throw new IOException("The snapshot removes a test particle that does not exist");
            }
            remove(body);
        }
        for (Tile tile : tiles) {
            tile.stepper.memory().load(in);
        }
    }

    private void install(int index, Tile tile) {
        tiles[index] = tile;
        for (int i = 0; i < tile.members.length; i++) {
            if (index == 0 || bodies.get(tile.members[i]).isTestParticle()) {
                tileOf[tile.members[i]] = index;
                indexInTile[tile.members[i]] = i;
            }
        }
    }

    private void advanceTile(int index, int unusedWorker) {
        tiles[index].mark();
        try {
            tiles[index].advance(step, count);
        } catch (StepFailure failure) {
            failed = true;
        }
    }
}
