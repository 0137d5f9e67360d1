package dev.apsis.engine.internal.resolution;

import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.method.Warning;
import java.util.List;
import java.util.Set;

/** The motions that one stepper has not resolved. They are part of its state, so a step that is undone leaves none. */
public final class Alarms {
    /** The watch ends when so many bodies are unresolved. */
    public static final int MOST = 10;

    private static final int COUNT = 0, DEMAND = 1, FIRST = 2;
    private static final int KIND = 0, BODY = 1, OTHER = 2, TIME = 3, LONGEST = 4, FIELDS = 5;

    /** Snapshots hold a kind as its place here, so a new one goes last. */
    private static final List<Warning.Kind> KINDS = List.of(Warning.Kind.values());

    private final double[] values = new double[FIRST + FIELDS * MOST];
    private final Stepper stepper;
    private final Set<String> ignored;

    /**
     * One unresolved motion.
     *
     * @param other the id of the second body, or -1 for the laws
     * @param longest the longest step that resolves it
     */
    public record Alarm(Warning.Kind kind, int body, int other, double time, double longest) {}

    /** Takes the names of the bodies that were found before this stepper began. */
    Alarms(Stepper stepper, Set<String> ignored) {
        this.stepper = stepper;
        this.ignored = ignored;
        stepper.state().add("alarms", values);
    }

    public int count() {
        return (int) values[COUNT];
    }

    public Alarm get(int index) {
        int at = FIRST + FIELDS * index;
        return new Alarm(
                KINDS.get((int) values[at + KIND]),
                (int) values[at + BODY],
                (int) values[at + OTHER],
                values[at + TIME],
                values[at + LONGEST]);
    }

    /** Returns the largest ratio of the step to the longest that would do, since the last call. */
    public double takeDemand() {
        double demand = values[DEMAND];
        values[DEMAND] = 0;
        return demand;
    }

    /** Takes over the demand that an earlier stepper with the same step has met. */
    void continueFrom(Alarms earlier) {
        values[DEMAND] = Math.max(values[DEMAND], earlier.values[DEMAND]);
    }

    boolean isFull() {
        return count() + ignored.size() >= MOST;
    }

    /** Returns whether a body is known to be unresolved, so that it needs no more watching. */
    boolean has(int slot) {
        int id = stepper.layout().idIn(slot);
        for (int at = FIRST; at < FIRST + FIELDS * count(); at += FIELDS) {
            if (values[at + BODY] == id) {
                return true;
            }
        }
        return !ignored.isEmpty() && ignored.contains(stepper.layout().bodies().name(id));
    }

    /** Takes note of the longest step for the motion of the body in a slot, beside that in another or -1. */
    void judge(Warning.Kind kind, int slot, int other, double longest) {
        double demand = stepper.integrator().step() / longest;
        if (!(demand > values[DEMAND] || demand > 1) || has(slot)) {
            return;
        }
        values[DEMAND] = Math.max(values[DEMAND], demand);
        if (demand > 1 && !isFull()) {
            int at = FIRST + FIELDS * (int) values[COUNT]++;
            values[at + KIND] = KINDS.indexOf(kind);
            values[at + BODY] = stepper.layout().idIn(slot);
            values[at + OTHER] = other < 0 ? -1 : stepper.layout().idIn(other);
            values[at + TIME] = stepper.time();
            values[at + LONGEST] = longest;
        }
    }
}
