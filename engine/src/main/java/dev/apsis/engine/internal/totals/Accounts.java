package dev.apsis.engine.internal.totals;

import dev.apsis.engine.body.State;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.archive.Archive;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The totals of a simulation, and what events and edits have taken from them. */
public final class Accounts {
    private final Totals totals;
    private Bookings massive = Bookings.NONE;
    private Bookings testParticles = Bookings.NONE;

    // The last state that left out bodies which are about to leave, and what those hold in it
    private @Nullable State staying;
    private Bookings leavingMassive = Bookings.NONE;
    private Bookings leavingTests = Bookings.NONE;

    public Accounts(Totals totals) {
        this.totals = totals;
    }

    public Totals totals() {
        return totals;
    }

    /** Returns what has been taken from the test particles, or else from the bodies with mass, as of the state last observed. */
    public Bookings booked(boolean tests) {
        return booked(staying, tests);
    }

    /** Does the same as of a state. */
    Bookings booked(@Nullable State state, boolean tests) {
        Bookings gone = tests ? testParticles : massive;
        return state != null && state.equals(staying) ? gone.plus(tests ? leavingTests : leavingMassive) : gone;
    }

    /** Returns the work that laws have done on the same bodies, including those that are gone. */
    public double work(State state, boolean tests) {
        return totals.work(state, tests) + booked(state, tests).work();
    }

    /** Books for the time being the bodies that a state no longer shows, although they are stepped to the end of the step. */
    public void setLeaving(State all, State shown) {
        leavingMassive = difference(all, shown, false);
        leavingTests = difference(all, shown, true);
        staying = shown;
    }

    /** Books what the test particles of a state hold, because they leave. */
    public void bookRemoval(State leaving) {
        testParticles = testParticles.plus(Bookings.of(totals, leaving, true));
    }

    /** Measures what an edit takes from the totals, and returns the action that books it once the edit stands. */
    public Runnable bookingOf(State before, State after) {
        Bookings ofMassive = difference(before, after, false), ofTests = difference(before, after, true);
        return () -> {
            staying = null;
            massive = massive.plus(ofMassive);
            testParticles = testParticles.plus(ofTests);
        };
    }

    /** Does the same for a change of the laws. The jumps of the totals are taken from them, but that of the energy is work if any is summed. */
    public Runnable bookingOfSwitch(State state, List<Force> before, List<Force> after) {
        Totals old = totals.under(before), next = totals.under(after);
        Function<Boolean, Bookings> jump = tests -> {
            Bookings taken = Bookings.of(old, state, tests).minus(Bookings.of(next, state, tests));
            return totals.doesWork() ? taken.withEnergyAsWork() : taken;
        };
        Bookings ofMassive = jump.apply(false), ofTests = jump.apply(true);
        return () -> {
            massive = massive.plus(ofMassive);
            testParticles = testParticles.plus(ofTests);
        };
    }

    public void transferTotals(Archive archive) throws IOException {
        massive = new Bookings(archive.value(massive.totals()), massive.work());
        testParticles = new Bookings(archive.value(testParticles.totals()), testParticles.work());
    }

    public void transferWork(Archive archive) throws IOException {
        massive = new Bookings(massive.totals(), archive.value(massive.work()));
        testParticles = new Bookings(testParticles.totals(), archive.value(testParticles.work()));
    }

    private Bookings difference(State before, State after, boolean tests) {
        return Bookings.of(totals, before, tests).minus(Bookings.of(totals, after, tests));
    }
}
