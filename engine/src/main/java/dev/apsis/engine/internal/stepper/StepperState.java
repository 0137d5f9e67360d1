package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.snapshot.Archive;
import dev.apsis.engine.internal.snapshot.Archive.Section;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The named arrays that a stepper carries from step to step. Whatever else it holds can be derived from them. */
public final class StepperState {
    private final int[] slots;
    private final List<double[]> arrays = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();

    /** Takes the slot of each body in order, so that a snapshot does not depend on slots or padding. */
    StepperState(int[] slots) {
        this.slots = slots;
    }

    /** Registers values that belong to no body. */
    public void add(String name, double[] values) {
        arrays.add(values);
        widths.add(0);
        sections.add(new Section(name, 1, archive -> archive.values(values, 0, values.length)));
    }

    /** Registers arrays with {@code width} values for each slot and axis. */
    public void addPerBody(String name, int width, double[]... parts) {
        arrays.addAll(List.of(parts));
        widths.addAll(Collections.nCopies(parts.length, width));
        sections.add(new Section(name, 1, archive -> {
            for (double[] values : parts) {
                archive.columns(values, slots, width);
            }
        }));
    }

    public void transfer(Archive archive) throws IOException {
        archive.sections(sections);
    }

    /** Copies everything into a buffer, which it first makes if the one given is empty, and returns that. */
    public double[] copyTo(double[] buffer) {
        double[] copy = buffer.length > 0
                ? buffer
                : new double[arrays.stream().mapToInt(values -> values.length).sum()];
        for (int i = 0, at = 0; i < arrays.size(); at += arrays.get(i++).length) {
            System.arraycopy(arrays.get(i), 0, copy, at, arrays.get(i).length);
        }
        return copy;
    }

    public void copyFrom(double[] buffer) {
        for (int i = 0, at = 0; i < arrays.size(); at += arrays.get(i++).length) {
            System.arraycopy(buffer, at, arrays.get(i), 0, arrays.get(i).length);
        }
    }

    /** Takes over from a stepper with more bodies, in which ours had the given slots. */
    void inherit(StepperState larger, int[] slotsThere) {
        for (int i = 0; i < arrays.size(); i++) {
            double[] from = larger.arrays.get(i), to = arrays.get(i);
            int width = widths.get(i);
            if (width == 0) {
                System.arraycopy(from, 0, to, 0, to.length);
            }
            for (int body = 0; body < slots.length; body++) {
                for (int axis = 0; axis < 3; axis++) {
                    int source = axis * (from.length / 3) + slotsThere[body] * width;
                    System.arraycopy(from, source, to, axis * (to.length / 3) + slots[body] * width, width);
                }
            }
        }
    }
}
