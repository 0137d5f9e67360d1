package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.kernel.Phase;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The arrays that make up a stepper's state. Whatever else it holds can be derived from them. */
public final class StepperState {
    private final int bodies;
    private final List<Store> perBody = new ArrayList<>();
    private final List<double[]> scalars = new ArrayList<>();
    private final List<double[]> all = new ArrayList<>();

    /** Three axes of slots, each {@code width} values wide. */
    private static final class Store {
        final double[] values;
        final int width;
        final IntUnaryOperator slotOf;

        Store(double[] values, int width, IntUnaryOperator slotOf) {
            this.values = values;
            this.width = width;
            this.slotOf = slotOf;
        }

        int size() {
            return 3 * width;
        }

        int index(int body, int part) {
            return part / width * (values.length / 3) + slotOf.applyAsInt(body) * width + part % width;
        }
    }

    /** Starts with no arrays. */
    public StepperState(int bodies) {
        this.bodies = bodies;
    }

    /** Registers values that belong to no body. */
    public void add(double[] values) {
        scalars.add(values);
        all.add(values);
    }

    /** Registers an array with {@code width} values for each slot and axis. */
    public void add(double[] values, int width, IntUnaryOperator slotOf) {
        perBody.add(new Store(values, width, slotOf));
        all.add(values);
    }

    /** Registers the four arrays of a phase. */
    public void add(Phase phase, IntUnaryOperator slotOf) {
        for (double[] values : List.of(phase.q(), phase.v(), phase.qLow(), phase.vLow())) {
            add(values, 1, slotOf);
        }
    }

    /** Copies everything into a buffer, which it first makes if the one given is empty, and returns that. */
    public double[] copyTo(double[] buffer) {
        double[] copy = buffer.length > 0
                ? buffer
                : new double[all.stream().mapToInt(values -> values.length).sum()];
        for (int i = 0, at = 0; i < all.size(); at += all.get(i++).length) {
            System.arraycopy(all.get(i), 0, copy, at, all.get(i).length);
        }
        return copy;
    }

    /** Undoes everything since {@link #copyTo}. */
    public void copyFrom(double[] buffer) {
        for (int i = 0, at = 0; i < all.size(); at += all.get(i++).length) {
            System.arraycopy(buffer, at, all.get(i), 0, all.get(i).length);
        }
    }

    /** Takes over the state of a stepper that had one body more. */
    public void inherit(StepperState larger, int missingBody) {
        for (int i = 0; i < scalars.size(); i++) {
            System.arraycopy(larger.scalars.get(i), 0, scalars.get(i), 0, scalars.get(i).length);
        }
        for (int i = 0; i < perBody.size(); i++) {
            Store to = perBody.get(i), from = larger.perBody.get(i);
            for (int body = 0; body < bodies; body++) {
                for (int part = 0; part < to.size(); part++) {
                    to.values[to.index(body, part)] =
                            from.values[from.index(body < missingBody ? body : body + 1, part)];
                }
            }
        }
    }

    /** Writes everything in the order of the bodies, so that a snapshot does not depend on slots or padding. */
    public void save(DataOutput out) throws IOException {
        for (double[] values : scalars) {
            for (double value : values) {
                out.writeDouble(value);
            }
        }
        for (Store store : perBody) {
            for (int body = 0; body < bodies; body++) {
                for (int part = 0; part < store.size(); part++) {
                    out.writeDouble(store.values[store.index(body, part)]);
                }
            }
        }
    }

    /** Reads what {@link #save} wrote. */
    public void load(DataInput in) throws IOException {
        for (double[] values : scalars) {
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
        }
        for (Store store : perBody) {
            for (int body = 0; body < bodies; body++) {
                for (int part = 0; part < store.size(); part++) {
                    store.values[store.index(body, part)] = in.readDouble();
                }
            }
        }
    }
}
