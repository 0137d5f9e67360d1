package dev.apsis.engine.internal.block;

import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.HermiteKernel;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The corrector and the choice of steps of Hermite's scheme of order 6 (Nitadori and Makino 2008, section 2 and appendix A). */
final class Hermite {
    /** A first step has no crackle to predict with, so it is this share of the usual one. */
    private static final double FIRST_STEP = 0.125;

    /** A part of the force that is under so many roundings of the positions says nothing of the motion. */
    private static final double ROUNDINGS = 64 * 0x1p-53;

    /** Eta is set for a node with this share of the energy. A binary has more, and its errors add up from orbit to orbit. */
    private static final double USUAL_SHARE = 1.3e-3;

    /** A step is cut by at most this factor at a time. */
    private static final double STEEPEST_CUT = 64;

    /** Beyond so many times that share, shorter steps would gain less than their rounding errors cost. */
    private static final double GREATEST_EXCESS = 1e4;

    /** A step covers at most this share of the way to another node. */
    private static final double APPROACH_SHARE = 0.5;

    /** A snap is a spike if it departs from its prediction so many times as much as the jerk does. */
    private static final double SPIKE = 10;

    private final double stepFactor;

    /** The acceleration that most nodes share, as in a galaxy's field. It does not make their mutual pulls any easier to follow. */
    private final double[] common;

    /** The distance from the origin within which most nodes lie. */
    private final double extent;

    /** The energy above which a node takes shorter steps. */
    private final double usualEnergy;

    private final double[] crackle = new double[3];

    Hermite(Accuracy accuracy, Nodes nodes, double[] common, double extent) {
        stepFactor = accuracy.stepFactor();
        this.common = common;
        this.extent = extent;
        // The median is not raised by a pair that happens to be close just now.
        double[] energies = IntStream.of(nodes.moving())
                .filter(slot -> nodes.mass[slot] > 0)
                .mapToDouble(slot -> energyAtStake(nodes, slot, nodes.motion(slot), 6))
                .sorted()
                .toArray();
        usualEnergy = energies.length == 0 ? 0 : USUAL_SHARE * energies.length * energies[energies.length / 2];
    }

    /** Ends a node's step at a time, given its {@link HermiteKernel#SUMS} there, and sets the next. */
    void correct(Nodes nodes, int slot, double time, double[] sums, int at) {
        double step = time - nodes.time(slot), half = step / 2, fourth = 0, fifth = 0;
        double trust = trustInSnap(nodes, slot, step, sums, at);
        for (int axis = 0; axis < 3; axis++) {
            double v0 = nodes.get(slot, Nodes.VELOCITY, axis),
                    a0 = nodes.get(slot, Nodes.ACCELERATION, axis),
                    j0 = nodes.get(slot, Nodes.JERK, axis),
                    s0 = nodes.get(slot, Nodes.SNAP, axis);
            double a1 = sums[at + axis], j1 = sums[at + axis + 3], s1 = sums[at + axis + 6];

            double trusted = s1 - (1 - trust) * (s1 - s0 - step * nodes.get(slot, Nodes.CRACKLE, axis));
            double v1 = v0 + half * (a1 + a0 - step * 0.2 * (j1 - j0) + step * step / 60 * (trusted + s0));
            double x1 = nodes.get(slot, Nodes.POSITION, axis)
                    + half * (v1 + v0 - step * 0.2 * (a1 - a0) + step * step / 60 * (j1 + j0));
            nodes.set(slot, Nodes.POSITION, axis, x1);
            nodes.set(slot, Nodes.VELOCITY, axis, v1);

            // The higher derivatives of the acceleration, each times its power of half the step: in the middle, and
            // then at the end
            double odd = a1 - a0 - half * (j1 + j0), snapChange = half * half * (s1 - s0);
            double a3 = 0.75 * (-5 * odd - snapChange),
                    a4 = 1.5 * half * (half * (s1 + s0) - (j1 - j0)),
                    a5 = 7.5 * (3 * odd + snapChange);
            crackle[axis] = a3 + a4 + a5 / 2;
            fourth += square(a4 + a5);
            fifth += square(a5);
        }
        setForces(nodes, slot, sums, at);
        nodes.setTime(slot, time);

        double distance =
                extent + Math.abs(nodes.now(slot, 0)) + Math.abs(nodes.now(slot, 1)) + Math.abs(nodes.now(slot, 2));
        boolean
                rounding =
                        Math.sqrt(fifth) <= 22.5 * ROUNDINGS * (PairOrbit.norm(sums, at) + nodes.tide[slot] * distance),
                cutShort = step < nodes.step[slot] / 2;
        for (int axis = 0; axis < 3 && !(rounding && cutShort); axis++) {
            nodes.set(slot, Nodes.CRACKLE, axis, crackle[axis] / (half * half * half));
        }

        if (rounding) {
            nodes.step[slot] = Math.max(nodes.step[slot], 2 * powerOfTwoBelow(step));
        } else {
            nodes.step[slot] = nextStep(
                    nodes,
                    slot,
                    sums,
                    at,
                    half,
                    Math.sqrt(PairOrbit.norm(crackle, 0) * Math.sqrt(fifth) + fourth),
                    cutShort ? nodes.step[slot] : 2 * nodes.step[slot]);
        }
        nodes.step[slot] = Math.min(nodes.step[slot], stepOfApproach(sums, at));
    }

    /**
     * Returns the share of the snap's departure from its prediction that is to be integrated. Over a step h that resolves the force, this departure is three
     * to five times that of the jerk over h. One far beyond that lasts only a moment, as when two other nodes pass very close to each other.
     */
    private static double trustInSnap(Nodes nodes, int slot, double step, double[] sums, int at) {
        double ofJerk = 0, ofSnap = 0;
        for (int axis = 0; axis < 3; axis++) {
            double snap = nodes.get(slot, Nodes.SNAP, axis), change = step * nodes.get(slot, Nodes.CRACKLE, axis);
            ofJerk += square(sums[at + axis + 3] - nodes.get(slot, Nodes.JERK, axis) - step * (snap + change / 2));
            ofSnap += square(step * (sums[at + axis + 6] - snap - change));
        }
        return ofSnap > square(SPIKE) * ofJerk ? SPIKE / 2 * Math.sqrt(ofJerk / ofSnap) : 1;
    }

    /** The derivatives of its force hardly show a light, fast body until it is too late. So the approach of the others limits a step too. */
    private static double stepOfApproach(double[] sums, int at) {
        return powerOfTwoBelow(3 * APPROACH_SHARE / Math.sqrt(Math.sqrt(sums[at + HermiteKernel.APPROACH])));
    }

    /** Halves a step until it is under eta (A1 / A4)^(1/3), which is equation 16. Here eta falls as the fourth root of a large energy. */
    private double nextStep(Nodes nodes, int slot, double[] sums, int at, double half, double high, double longest) {
        double
                low =
                        half
                                * Math.sqrt(ownPart(sums, at) * PairOrbit.norm(sums, at + 6)
                                        + square(PairOrbit.norm(sums, at + 3))),
                energy = energyAtStake(nodes, slot, sums, at);
        double excess = usualEnergy > 0 ? Math.min(GREATEST_EXCESS, energy / usualEnergy) : 0;
        double weighted = excess > 1 ? high * Math.sqrt(excess * Math.sqrt(excess)) : high, next = longest;
        for (double ratio = next / (stepFactor * half);
                ratio * ratio * ratio * weighted > low && next > half / STEEPEST_CUT;
                ratio /= 2) {
            next /= 2;
        }
        return next;
    }

    /** Gives some nodes, which are at the present time, their forces and a step, which is infinite where nothing sets a time scale. A node that
     * has not just been placed keeps its crackle, and its step if the new forces allow it. */
    void start(Nodes nodes, int[] slots, NodeForces forces) {
        double[] sums = {};
        // The snap needs the accelerations, which the first pass gives.
        for (int pass = 0; pass < 2; pass++) {
            sums = forces.on(nodes, slots);
            for (int i = 0; i < slots.length; i++) {
                setForces(nodes, slots[i], sums, i * HermiteKernel.SUMS);
            }
        }
        for (int i = 0, at = 0; i < slots.length; i++, at += HermiteKernel.SUMS) {
            double acceleration = ownPart(sums, at),
                    jerk = PairOrbit.norm(sums, at + 3),
                    snap = PairOrbit.norm(sums, at + 6);
            // Where the acceleration passes through zero, the higher derivatives set the time scale.
            double rate = DoubleStream.of(
                            Math.sqrt(nodes.tide[slots[i]]),
                            Math.min(
                                    Math.max(jerk / acceleration, Math.sqrt(snap / acceleration)),
                                    Math.max(snap / jerk, jerk / PairOrbit.norm(sums, at))))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            boolean placed = PairOrbit.norm(nodes.polynomial(slots[i]), 3 * Nodes.CRACKLE) == 0;
            nodes.step[slots[i]] = placed
                    ? powerOfTwoBelow(FIRST_STEP * stepFactor / rate)
                    : Math.min(nodes.step[slots[i]], powerOfTwoBelow(stepFactor / rate));
            if (rate > 0) {
                nodes.step[slots[i]] = Math.min(nodes.step[slots[i]], stepOfApproach(sums, at));
            }
        }
    }

    static double powerOfTwoBelow(double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & 0x7ff0000000000000L);
    }

    /** Returns m a^2 over the tide, which for a pair is their potential energy. The error of a step is a share of it. */
    private double energyAtStake(Nodes nodes, int slot, double[] acceleration, int at) {
        return nodes.tide[slot] > 0 ? nodes.mass[slot] * square(ownPart(acceleration, at)) / nodes.tide[slot] : 0;
    }

    private double ownPart(double[] acceleration, int at) {
        return Math.min(
                PairOrbit.norm(acceleration, at),
                Math.sqrt(square(acceleration[at] - common[0])
                        + square(acceleration[at + 1] - common[1])
                        + square(acceleration[at + 2] - common[2])));
    }

    private static double square(double value) {
        return value * value;
    }

    private static void setForces(Nodes nodes, int slot, double[] sums, int at) {
        double check = 0;
        for (int row = 0; row < HermiteKernel.TIDE; row++) {
            nodes.set(slot, Nodes.ACCELERATION + row / 3, row % 3, sums[at + row]);
            check += sums[at + row];
        }
        if (!Double.isFinite(check)) {
            throw new StepFailure("the force of " + nodes.bodies.lawNames + " on '" + nodes.bodies.nameIn(slot)
                    + "' is not finite. Two bodies may be at one point, or one outside the domain of a law");
        }
        nodes.tide[slot] = sums[at + HermiteKernel.TIDE];
    }
}
