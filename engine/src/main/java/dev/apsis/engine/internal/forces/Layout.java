package dev.apsis.engine.internal.forces;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which slot of the state arrays each body has. First come the massive bodies that move, then those that are held,
 * which together are the sources. Groups of test particles follow, each padded to whole lanes, and one spare slot.
 */
public final class Layout {
    private final List<Body> bodies;
    private final int[] slots;
    private final int[] occupants;
    private final Range[] moving;
    private final int sources;
    private final int end;
    private final int spare;

    /** The slots from {@code from} up to but not including {@code to}. */
    public record Range(int from, int to) {}

    /** Lays out bodies by their indices, in the order given. */
    public Layout(List<Body> bodies, int[] movers, int[] held, List<int[]> testGroups) {
        this.bodies = bodies;
        slots = new int[bodies.size()];
        moving = new Range[1 + testGroups.size()];
        moving[0] = place(movers, 0);
        sources = place(held, movers.length).to();
        int next = sources;
        for (int group = 0; group < testGroups.size(); group++) {
            moving[group + 1] = place(testGroups.get(group), Lanes.padded(next));
            next = moving[group + 1].to();
        }
        end = next;
        spare = Lanes.padded(end);
        occupants = new int[Lanes.stride(spare + 1)];
        Arrays.fill(occupants, -1);
        for (int body = 0; body < slots.length; body++) {
            occupants[slots[body]] = body;
        }
    }

    /** Lays out bodies in their own order. */
    public static Layout of(List<Body> bodies) {
        int[] tests = indices(bodies, Body::isTestParticle);
        return new Layout(
                bodies,
                indices(bodies, body -> !body.fixed() && !body.isTestParticle()),
                indices(bodies, Body::fixed),
                tests.length == 0 ? List.of() : List.of(tests));
    }

    /** Returns the indices of the bodies that pass a test. */
    public static int[] indices(List<Body> bodies, Predicate<Body> test) {
        return IntStream.range(0, bodies.size())
                .filter(i -> test.test(bodies.get(i)))
                .toArray();
    }

    /** Returns the bodies as they were at the start. */
    public List<Body> bodies() {
        return bodies;
    }

    /** Returns the slot of a body. */
    public int slot(int body) {
        return slots[body];
    }

    /** Returns the body in a slot, or -1 for padding. */
    public int occupant(int slot) {
        return occupants[slot];
    }

    /** Returns the ranges that move: the massive bodies, then each group of test particles. Do not modify. */
    public Range[] moving() {
        return moving;
    }

    /** Returns the number of massive bodies that move. */
    public int movers() {
        return moving[0].to();
    }

    /** Returns the number of bodies that are not test particles. */
    public int sources() {
        return sources;
    }

    /** Returns whether a slot holds a body whose acceleration is wanted. */
    public boolean moves(int slot) {
        return occupants[slot] >= 0 && (slot < movers() || slot >= sources);
    }

    /** Returns the slot after the last body. */
    public int end() {
        return end;
    }

    /** Returns a slot that no force touches. */
    public int spare() {
        return spare;
    }

    /** Returns the number of slots. */
    public int stride() {
        return occupants.length;
    }

    /** Returns whether another layout has bodies of the same kinds in the same slots. */
    public boolean hasShapeOf(Layout other) {
        return sources == other.sources && Arrays.equals(moving, other.moving);
    }

    Body bodyIn(int slot) {
        return bodies.get(occupants[slot]);
    }

    /** Returns the slots, in ascending order, of the bodies that pass a test. */
    int[] slotsOf(Predicate<Body> test) {
        return IntStream.range(0, spare)
                .filter(slot -> occupants[slot] >= 0 && test.test(bodyIn(slot)))
                .toArray();
    }

    /** Returns what turns a sum over partners into the acceleration of a slot. */
    double response(int slot, Force force, Coupling coupling) {
        return moves(slot) && force.covers(bodyIn(slot)) ? coupling.perInertia(bodyIn(slot)) : 0;
    }

    private Range place(int[] members, int from) {
        for (int i = 0; i < members.length; i++) {
            slots[members[i]] = from + i;
        }
        return new Range(from, from + members.length);
    }
}
