package dev.apsis.engine.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** A linear least-squares problem in some of the free values, solved by the singular values of its matrix with columns of length 1. */
final class LinearProblem {
    /** The data cannot tell apart values along a direction whose singular value is below this. Derivatives are good to about its square. */
    private static final double LEAST_SINGULAR_VALUE = 1e-6;

    /** A value has no effect if a change by its whole scale moves the data by less than this many sigmas. */
    private static final double LEAST_EFFECT = 1e-6;

    /** A value with this share of a direction that the data do not fix is not determined. */
    private static final double LEAST_SHARE = 1e-3;

    private final int size;
    private final int[] columns;
    private final double[] lengths;
    private final double[] singular;
    private final double[][] left;
    private final double[][] right;

    /** Takes the matrix in sigmas, the steps of {@link Model#steps}, and which values may change. */
    LinearProblem(double[][] matrix, double[] steps, IntPredicate mayChange) {
        size = steps.length;
        lengths = IntStream.range(0, size)
                .mapToDouble(j -> Math.sqrt(
                        Stream.of(matrix).mapToDouble(row -> row[j] * row[j]).sum()))
                .toArray();
        columns = IntStream.range(0, size)
                .filter(j -> mayChange.test(j) && lengths[j] * steps[j] / Stencil.STEP > LEAST_EFFECT)
                .toArray();
        // Rows and a column of zeros give a whole set of directions even to fewer points than values, or to no value at
        // all.
        double[][] scaled = new double[Math.max(matrix.length, columns.length + 1)][Math.max(1, columns.length)];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                scaled[i][j] = matrix[i][columns[j]] / lengths[columns[j]];
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
        singular = parts.getSingularValues();
        left = parts.getUT().getData();
        right = parts.getVT().getData();
    }

    /** Returns the change that best explains some residuals, with Marquardt's damping (Marquardt 1963, equation 32). */
    double[] solve(double[] residuals, double damping) {
        double[] change = new double[size];
        for (int n = 0; n < rank(); n++) {
            double along = project(n, residuals) * singular[n] / (singular[n] * singular[n] + damping);
            for (int j = 0; j < columns.length; j++) {
                change[columns[j]] += along * right[n][j] / lengths[columns[j]];
            }
        }
        return change;
    }

    /** Returns the length of the undamped change, in sigmas of the values. */
    double distanceToBest(double[] residuals) {
        return Math.sqrt(IntStream.range(0, rank())
                .mapToDouble(n -> project(n, residuals))
                .map(x -> x * x)
                .sum());
    }

    /** Returns the rows of a matrix R, one for each direction that the data fix, such that the covariance is R^T R. */
    double[][] rootOfCovariance() {
        double[][] root = new double[rank()][size];
        for (int n = 0; n < root.length; n++) {
            for (int j = 0; j < columns.length; j++) {
                root[n][columns[j]] = right[n][j] / (singular[n] * lengths[columns[j]]);
            }
        }
        return root;
    }

    IntStream withoutEffect() {
        return IntStream.range(0, size).filter(j -> Arrays.binarySearch(columns, j) < 0);
    }

    /** Returns the values that can change together without an effect. */
    IntStream degenerate() {
        return IntStream.range(0, columns.length)
                .filter(j ->
                        IntStream.range(rank(), singular.length).anyMatch(n -> Math.abs(right[n][j]) > LEAST_SHARE))
                .map(j -> columns[j]);
    }

    int rank() {
        return (int) DoubleStream.of(singular)
                .filter(value -> value > LEAST_SINGULAR_VALUE)
                .count();
    }

    private double project(int direction, double[] residuals) {
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
            sum += left[direction][i] * residuals[i];
        }
        return sum;
    }
}
