package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.MutualForce;
import dev.apsis.engine.internal.kernel.GravityKernel;
import dev.apsis.engine.internal.kernel.KeplerScratch;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a hybrid step, for given close pairs: kick, jump, drift, jump, kick. The forces of the close pairs are left out of
 * the kicks, because the drift holds them.
 *
 * <p>Bodies close to the star form the inner group with it. That group moves as one body in the other bodies' coordinates, and
 * its members are held relative to the star during the drift. So the jump, which is what fails at a close periapsis, leaves
 * them alone, and no other body needs to take their substeps.
 */
final class HybridMap {
    private static final double[] ONE = {1};
    private static final double OUTER = 1, INNER = 2;

    /** The corrector is a series in the squared step over the time scale. Far inside the inner zone it is cut off at this. */
    private static final double LARGEST_CORRECTION = 0.05;

    /** By slot: whether the body was outer or inner in the last step, or zero before the first. */
    final double[] side;

    final double[] anyWasInner = new double[1];
    private final double switchScale;

    /** The motions at the start of the drift. The star's slot is in use if there are inner bodies. */
    final Phase start;

    /** The motions of the close bodies at the end of the drift. */
    final Phase end;

    final double[] k;

    /**
     * The accelerations at the last step, relative to the centre of mass, and without the plain inverse-square laws between the star
     * and the others. The star's is in the spare slot.
     */
    final double[] a;

    final double[] centreAcceleration = new double[3];

    private final Heliocentric frame;
    private final Phase phase;
    private final ForceModel forces;
    private final MutualForce mutual;
    private final CloseGroups groups;
    private final Kernels kernels;
    private final KeplerScratch scratch = new KeplerScratch();
    private final int stride;
    private final int star;
    private final Layout.Range massive;

    /** Whether the forces need positions in the inertial frame. If not, the star is held at the origin. */
    private final boolean inertial;

    /** Where the forces were last evaluated. */
    private final double[] positions;

    /** The phase with positions from the inner group's centre of mass. */
    private final Phase centred;

    /** The Kepler constants around the star alone, and how much the inner group's full bodies add to them. */
    private final double[] starK;

    private double kScale = 1;

    /** Minus the part of those constants that the accelerations leave out, and whether softening makes that differ. */
    private final double[] leftOut;

    private final boolean softened;
    private final double[] zero;

    /** The whole acceleration of the star but for the inner bodies, once it has been needed. */
    private final double[] starAcceleration = new double[3];

    private boolean knowsStarMotion;

    /** The masses of the bodies outside the inner group, and one over that group's inertia. */
    private final double[] outerMass;

    private double inverseInner;

    /** The slots of the inner bodies. */
    private final int[] inner;

    private int innerCount;

    // What the massive bodies do to all others: the centre of the inner group, the star's velocity, and the two jumps
    private final double[] innerCentre = new double[3];
    private final double[] starVelocity = new double[3];
    private final double[] firstJump = new double[3];
    private final double[] secondJump = new double[3];

    private final double[] vector = new double[3];
    private final double[] pairAcceleration = new double[6];

    HybridMap(
            Heliocentric frame,
            Phase phase,
            ForceModel forces,
            List<Force> laws,
            MutualForce mutual,
            CloseGroups groups,
            double step) {
        switchScale = step * step / 12;
        side = new double[phase.q().length];
        this.frame = frame;
        this.phase = phase;
        this.forces = forces;
        this.mutual = mutual;
        this.groups = groups;
        kernels = forces.kernels();
        stride = phase.stride();
        star = frame.star;
        massive = new Layout.Range(0, star);
        inertial = !laws.stream().allMatch(force -> force.law().conserves().contains(Conserved.MOMENTUM));
        start = Phase.plain(stride);
        end = Phase.plain(stride);
        positions = Lanes.farPositions(stride);
        centred = new Phase(Lanes.farPositions(stride), phase.v(), phase.qLow(), phase.vLow());
        a = new double[3 * stride];
        starK = new double[stride];
        leftOut = new double[stride];
        for (int slot : frame.layout.slots()) {
            starK[slot] = slot == star ? 0 : mutual.keplerConstant(slot, star);
            leftOut[slot] = slot == star ? 0 : -mutual.plainStrength(slot, star);
        }
        softened = IntStream.range(0, stride).anyMatch(slot -> starK[slot] + leftOut[slot] != 0);
        zero = new double[3 * stride];
        k = starK.clone();
        outerMass = frame.mass.clone();
        inner = new int[stride];
    }

    /** Finds the positions that the forces see. */
    void place() {
        if (inertial) {
            frame.starPosition(phase, vector);
        } else {
            Arrays.fill(vector, 0);
        }
        shift(phase.q(), vector, massive, positions);
        shift(phase.q(), vector, frame.tests, positions);
        for (int axis = 0; axis < 3; axis++) {
            positions[axis * stride + star] = vector[axis];
        }
    }

    /** Evaluates the forces. */
    void accelerate() {
        place();
        forces.at(positions, a);
        if (inertial) {
            frame.sum(frame.inverseTotal, frame.mass, a, centreAcceleration);
            for (int axis = 0; axis < 3; axis++) {
                centreAcceleration[axis] += frame.inverseTotal * frame.mass[star] * a[axis * stride + star];
                vector[axis] = -centreAcceleration[axis];
            }
            shift(a, vector, frame.layout.moving()[0], a);
            shift(a, vector, frame.tests, a);
        }
        for (int row = 0; row < a.length; row += stride) {
            a[row + frame.layout.spare()] = frame.inverseStar == 0 ? 0 : a[row + star];
        }
    }

    /** Gives the bodies with mass their first kick and jump, and notes their start. */
    void open(Phase before, double half) {
        weighInnerGroup();
        findInnerCentre();
        knowsStarMotion = false;
        correctLeavers(massive, before);
        kick(massive, half);
        frame.sum(half * inverseInner, outerMass, phase.v(), firstJump);
        for (int axis = 0; axis < 3; axis++) {
            firstJump[axis] -= innerCentre[axis];
            start.q()[axis * stride + star] = start.v()[axis * stride + star] = 0;
        }
        jumpToStart(massive);
        for (int i = 0; i < innerCount; i++) {
            openInner(inner[i], before, half);
        }
    }

    /** Does the same for the test particles, once the bodies with mass are opened. */
    void openTestParticles(Phase before, double half) {
        correctLeavers(frame.tests, before);
        kick(frame.tests, half);
        jumpToStart(frame.tests);
    }

    /** Starts a body relative to the star. */
    void openInner(int slot, Phase before, double half) {
        findStarMotion(before);
        for (int axis = 0, row = 0; axis < 3; axis++, row += stride) {
            start.q()[row + slot] = before.q()[row + slot];
            start.v()[row + slot] =
                    before.v()[row + slot] - starVelocity[axis] + half * relativeAcceleration(axis, slot);
        }
        if (side[slot] == OUTER) {
            correctSwitch(start, slot, 1);
        }
    }

    /** Moves a range along Kepler orbits. */
    void drift(Layout.Range range, double duration) {
        kernels.kepler().drift(phase, k, duration, range.from(), range.to(), scratch);
    }

    /** Takes the forces of close pairs back out of a kick. */
    void removeKicks(ClosePairs pairs, double time, double[] v) {
        for (int pair = 0; pair < pairs.size(); pair++) {
            int i = pairs.partner(pair), j = pairs.body(pair);
            double x = positions[j] - positions[i],
                    y = positions[j + stride] - positions[i + stride],
                    z = positions[j + 2 * stride] - positions[i + 2 * stride];
            double onFirst = i == star ? 0 : mutual.plainStrength(i, j),
                    onSecond = i == star ? 0 : mutual.plainStrength(j, i);
            double cubed = onFirst == 0 && onSecond == 0 ? 0 : GravityKernel.overCube(1, x * x + y * y + z * z);
            if (mutual.hasOtherLaws()) {
                mutual.otherLaws(i, j, x, y, z, pairAcceleration);
            }
            for (int axis = 0; axis < 3; axis++) {
                double pull = cubed * (axis == 0 ? x : axis == 1 ? y : z);
                v[axis * stride + j] -= time * (pairAcceleration[axis + 3] - onSecond * pull);
                if (j < star) {
                    v[axis * stride + i] -= time * (pairAcceleration[axis] + onFirst * pull);
                }
            }
        }
    }

    /** Puts a close body where its own drift has brought it. */
    void takeEnd(int slot) {
        for (int i = slot; i < a.length; i += stride) {
            phase.q()[i] = end.q()[i];
            phase.v()[i] = end.v()[i];
            phase.qLow()[i] = phase.vLow()[i] = 0;
        }
    }

    /** Ends a step after the drift, with the last jump and kick. */
    void close(ClosePairs pairs, ClosePairs testPairs, double step) {
        double time = step / 2;
        findInnerCentre();
        frame.sum(time * inverseInner, outerMass, phase.v(), secondJump);
        for (int axis = 0; axis < 3; axis++) {
            secondJump[axis] += innerCentre[axis];
        }
        shift(phase.q(), secondJump, massive, phase.q());
        shift(phase.q(), secondJump, frame.tests, phase.q());
        listInner(testPairs);
        for (int i = 0; i < innerCount; i++) {
            takeEnd(inner[i]);
        }
        moveCentreOfMass(time, step);
        accelerate();
        moveCentreOfMass(time, 0);
        kick(massive, time);
        kick(frame.tests, time);
        if (innerCount > 0) {
            findStarAcceleration();
        }
        noteSides();
        for (int axis = 0, row = 0; axis < 3 && innerCount > 0; axis++, row += stride) {
            phase.v()[row + star] = 0;
            for (int i = 0; i < innerCount; i++) {
                phase.v()[row + inner[i]] = end.v()[row + inner[i]] + time * relativeAcceleration(axis, inner[i]);
            }
        }
        removeKicks(pairs, time, phase.v());
        removeKicks(testPairs, time, phase.v());
        if (innerCount > 0) {
            closeInner();
        }
    }

    /** Brings the inner bodies' velocities back to the centre of mass. The star's follows from the momentum. */
    private void closeInner() {
        double[] v = phase.v();
        for (int row = 0; row < v.length; row += stride) {
            for (int i = 0; i < innerCount; i++) {
                v[row + inner[i]] -= v[row + star];
            }
            v[row + star] = 0;
        }
        frame.sum(-inverseInner, frame.mass, v, vector);
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < innerCount; i++) {
                v[axis * stride + inner[i]] += vector[axis];
                phase.vLow()[axis * stride + inner[i]] = 0;
            }
        }
    }

    /** Corrects the bodies of a range that were inner in the last step, and are not now. */
    private void correctLeavers(Layout.Range range, Phase before) {
        for (int slot = range.from(); slot < range.to() && anyWasInner[0] != 0; slot++) {
            if (side[slot] == INNER && !groups.isInner(slot)) {
                findStarMotion(before);
                correctSwitch(phase, slot, -1);
            }
        }
    }

    /**
     * Each of the two maps keeps an energy that differs from the true one by terms in the square of the step. Without this corrector
     * a body would gain the difference at each switch, and its error would grow as a random walk. With V and A the star's velocity
     * and acceleration, and g the Kepler force, the generator is step^2 / 12 (V . g + 2 A . v), of which a body's own pull on the
     * star counts once.
     */
    private void correctSwitch(Phase target, int slot, double sign) {
        double[] q = target.q();
        double x = q[slot], y = q[slot + stride], z = q[slot + 2 * stride], squared = x * x + y * y + z * z;
        double along = 3 * (x * starVelocity[0] + y * starVelocity[1] + z * starVelocity[2]) / squared;
        double tide = GravityKernel.overCube(starK[slot], squared),
                scale = sign * Math.min(switchScale, LARGEST_CORRECTION / Math.abs(tide));
        double own = sign * frame.mass[slot] * frame.inverseStar * tide;
        for (int axis = 0, i = slot; axis < 3; axis++, i += stride) {
            target.v()[i] -= scale * tide * (along * q[i] - starVelocity[axis]);
            q[i] += scale * (2 * starAcceleration[axis] + own * q[i]);
        }
    }

    private void noteSides() {
        if (anyWasInner[0] != 0 || side[frame.layout.spare()] == 0) {
            Arrays.fill(side, 0, stride, OUTER);
        }
        for (int i = 0; i < innerCount; i++) {
            side[inner[i]] = INNER;
        }
        anyWasInner[0] = Math.min(1, innerCount);
    }

    private void weighInnerGroup() {
        for (int i = 0; i < innerCount; i++) {
            outerMass[inner[i]] = frame.mass[inner[i]];
        }
        innerCount = 0;
        double total = 0, full = 0;
        for (int i = 0; i < groups.count() && groups.holds(star); i++) {
            int slot = groups.member(i);
            if (slot != star && groups.isInner(slot)) {
                inner[innerCount++] = slot;
                outerMass[slot] = 0;
                total += frame.mass[slot];
                full += slot < frame.planets ? frame.mass[slot] : 0;
            }
        }
        inverseInner = frame.inverseStar / (1 + total * frame.inverseStar);
        double scale = 1 + full * frame.inverseStar;
        for (int slot = 0; slot < stride && scale != kScale; slot++) {
            k[slot] = scale * starK[slot];
        }
        kScale = scale;
    }

    /** Adds the inner test particles to the list of inner bodies. Each has a pair with the star. */
    private void listInner(ClosePairs testPairs) {
        for (int pair = 0; pair < testPairs.size(); pair++) {
            if (testPairs.partner(pair) == star) {
                inner[innerCount++] = testPairs.body(pair);
            }
        }
    }

    private void findInnerCentre() {
        for (int axis = 0; axis < 3; axis++) {
            innerCentre[axis] = 0;
            for (int i = 0; i < innerCount; i++) {
                innerCentre[axis] += inverseInner * frame.mass[inner[i]] * phase.q()[axis * stride + inner[i]];
            }
        }
    }

    /** Kicks with all that the Kepler force of the inner group leaves out. */
    private void kick(Layout.Range range, double time) {
        if (range.to() == range.from()) {
            return;
        }
        if (!groups.holds(star) && !softened) {
            kernels.update().advance(phase.v(), phase.vLow(), a, time, range.from(), range.to());
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] = -innerCentre[axis];
        }
        shift(phase.q(), vector, range, centred.q());
        kernels.update().kickWithPerturbation(centred, k, a, time, range.from(), range.to());
        kernels.update().kickWithPerturbation(phase, leftOut, zero, time, range.from(), range.to());
    }

    private void jumpToStart(Layout.Range range) {
        shift(phase.q(), firstJump, range, phase.q());
        for (int from = range.from(); from < a.length && range.to() > range.from(); from += stride) {
            System.arraycopy(phase.q(), from, start.q(), from, range.to() - range.from());
            System.arraycopy(phase.v(), from, start.v(), from, range.to() - range.from());
        }
    }

    private void moveCentreOfMass(double kick, double drift) {
        for (int axis = 0, i = frame.layout.spare(); axis < 3; axis++, i += stride) {
            phase.v()[i] += kick * centreAcceleration[axis];
            double move = drift * phase.v()[i] + phase.qLow()[i], sum = phase.q()[i] + move;
            phase.qLow()[i] = move - (sum - phase.q()[i]);
            phase.q()[i] = sum;
        }
    }

    private double relativeAcceleration(int axis, int slot) {

        return a[axis * stride + slot] - starAcceleration[axis];
    }

    private void findStarMotion(Phase before) {
        if (!knowsStarMotion) {
            frame.sum(-frame.inverseStar, frame.mass, before.v(), starVelocity);
            findStarAcceleration();
            knowsStarMotion = true;
        }
    }

    private void findStarAcceleration() {
        double ax = 0, ay = 0, az = 0;
        for (int slot = 0; slot < star; slot++) {
            double x = positions[slot] - positions[star],
                    y = positions[slot + stride] - positions[star + stride],
                    z = positions[slot + 2 * stride] - positions[star + 2 * stride];
            double pull = GravityKernel.overCube(-leftOut[slot] * outerMass[slot], x * x + y * y + z * z);
            ax += pull * x;
            ay += pull * y;
            az += pull * z;
        }
        int spare = frame.layout.spare();
        starAcceleration[0] = a[spare] + frame.inverseStar * ax;
        starAcceleration[1] = a[spare + stride] + frame.inverseStar * ay;
        starAcceleration[2] = a[spare + 2 * stride] + frame.inverseStar * az;
    }

    private void shift(double[] in, double[] by, Layout.Range range, double[] out) {
        if (range.to() > range.from()) {
            kernels.chain().shift(in, by, ONE, 0, 1, range.from(), range.to(), out);
        }
    }
}
