package dev.apsis.engine.internal.forces;

import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.UpdateKernel;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The accelerations that some of the laws gave at the last evaluation, for a watcher of their smoothness. */
public final class ForceRecord {

    // That of the static laws or of all, and that of the dynamic ones where they are evaluated apart
    double[] main = {};
    double[] dynamic = {};

    private final boolean[] kept;
    private boolean on;

    ForceRecord(int terms) {
        kept = new boolean[terms];
    }

    public boolean isOn() {
        return on;
    }

    public void setOn(boolean on) {
        this.on = on;
    }

    /** Does {@link UpdateKernel#roughness} on the recorded accelerations. */
    public boolean roughness(
            UpdateKernel kernel, double[] last, double[] earlier, double bound, Layout.Range range, double[] found) {
        return kernel.roughness(main, dynamic, last, earlier, bound, range.from(), range.to(), found);
    }

    /** Records the same laws as a narrow model does. */
    public void follow(ForceRecord narrow) {
        choose(narrow::keeps, narrow.main.length * Lanes.COUNT);
    }

    /** Copies one lane of a wide record. */
    public void extract(ForceRecord wide, int lane) {
        Lanes.extract(wide.main, lane, main);
        Lanes.extract(wide.dynamic, lane, dynamic);
    }

    void choose(IntPredicate terms, int length) {
        for (int term = 0; term < kept.length; term++) {
            kept[term] = terms.test(term);
        }
        main = new double[length];
        dynamic = new double[length];
    }

    boolean keeps(int term) {
        return kept[term];
    }

    boolean matches(ForceRecord other) {
        return Arrays.equals(kept, other.kept);
    }

    static void add(boolean first, double sign, double[] a, double[] sum) {
        if (first && sign > 0) {
            System.arraycopy(a, 0, sum, 0, sum.length);
            return;
        }
        if (first) {
            Arrays.fill(sum, 0);
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] += sign * a[i];
        }
    }
}
