package dev.apsis.potentials.internal.kernel;

import dev.apsis.engine.force.BodyArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Writes a program as a {@link RowKernel}. It is cut into loops that are short enough for the JIT to keep in registers, which
 * hand their values on in rows of scratch space. In lanes, each function is a loop of its own.
 */
final class RowSource {

    /** C2 stops inlining in a method that grows too large, and then boxes every vector. */
    private static final int LANE_STEPS = 72;

    /** The JVM compiles no method of more than 8,000 bytes. */
    private static final int SCALAR_STEPS = 200;

    private static final String SIGNATURE = "(double[][] c, double[] k, double[] w, int from, int count, int other)";

    private final Program program;
    private final boolean inLanes;
    private final boolean sideBySide;

    /** The steps of each loop in order. The last one also does the stores. */
    private final List<List<Integer>> loops = new ArrayList<>();

    /** Where the row of each value that is handed on starts. */
    private final Map<Integer, Integer> rows = new HashMap<>();

    private int scratchSize;

    RowSource(Program program, boolean inLanes, boolean sideBySide) {
        this.program = program;
        this.inLanes = inLanes;
        this.sideBySide = sideBySide;
        schedule();
        for (int loop = 0; loop < loops.size(); loop++) {
            for (int value : inputsOf(loop)) {
                if (!operation(value).isLoad() || isPass(loop)) {
                    reserve(value);
                }
            }
        }
    }

    int scratchSize() {
        return scratchSize;
    }

    String members() {
        StringBuilder calls = new StringBuilder(), methods = new StringBuilder();
        for (int loop = 0; loop < loops.size(); loop++) {
            calls.append("loop" + loop + "(c, k, w, first, count, other);\n");
            methods.append("private static void loop" + loop + SIGNATURE + " {\n"
                    + (isPass(loop) ? pass(loops.get(loop).get(0)) : arithmetic(loop)) + "}\n");
        }
        String start = "public void run(double[][] c, double[] k, double[] w, int from, int to, int other) {\n";
        return loops.size() == 1
                ? start + "loop0(c, k, w, from, to - from, other);\n}\n" + methods
                : start + "for (int first = from; first < to; first += " + Routine.BLOCK + ") {\nint count = Math.min("
                        + Routine.BLOCK + ", to - first);\n" + calls + "}\n}\n" + methods;
    }

    /** Puts off each function until all arithmetic that does not need one has been done, which makes the fewest loops. */
    private void schedule() {
        int[] needed = program.needed().stream().toArray(), level = new int[program.steps.size()];
        Set<Integer> arguments = new HashSet<>();
        int last = 0;
        for (int step : needed) {
            for (int operand : program.steps.get(step).operands()) {
                level[step] = Math.max(level[step], level[operand] + (isPassStep(operand) ? 1 : 0));
                if (isPassStep(step)) {
                    arguments.add(operand);
                }
            }
            last = Math.max(last, level[step] + (isPassStep(step) ? 1 : 0));
        }
        for (int round = 0; round <= last; round++) {
            List<Integer> arithmetic = new ArrayList<>(), passes = new ArrayList<>();
            for (int step : needed) {
                if (level[step] == round && (!operation(step).isLoad() || arguments.contains(step))) {
                    (isPassStep(step) ? passes : arithmetic).add(step);
                }
            }
            int parts = Math.max(round == last ? 1 : 0, (arithmetic.size() + limit() - 1) / limit());
            for (int part = 0; part < parts; part++) {
                loops.add(arithmetic.subList(arithmetic.size() * part / parts, arithmetic.size() * (part + 1) / parts));
            }
            passes.forEach(step -> loops.add(List.of(step)));
        }
    }

    private int limit() {
        return inLanes ? LANE_STEPS : SCALAR_STEPS;
    }

    /** Returns the values that a loop uses and does not compute. */
    private Set<Integer> inputsOf(int loop) {
        Set<Integer> inputs = new TreeSet<>();
        loops.get(loop).forEach(step -> inputs.addAll(program.steps.get(step).operands()));
        storesOf(loop).forEach(store -> inputs.add(store.step()));
        loops.get(loop).forEach(inputs::remove);
        return inputs;
    }

    private List<Program.Store> storesOf(int loop) {
        return loop == loops.size() - 1 ? program.stores : List.of();
    }

    private void reserve(int value) {
        if (rows.putIfAbsent(value, scratchSize) == null) {
            scratchSize += Routine.BLOCK * (program.steps.get(value).method().equals("pow") ? 2 : 1);
        }
    }

    private String pass(int index) {
        Program.Step step = program.steps.get(index);
        if (step.operation() == Operation.FUNCTION) {
            return "VectorMath." + step.method() + "(w, "
                    + step.operands().stream()
                            .map(operand -> rows.get(operand) + ", ")
                            .collect(Collectors.joining()) + rows.get(index) + ", count);\n";
        }
        return "for (int n = 0; n < count; n++) {\nw[" + rows.get(index) + " + n] = "
                + PointSource.scalar(
                        step,
                        step.operands().stream()
                                .map(operand -> "w[" + rows.get(operand) + " + n]")
                                .toList())
                + ";\n}\n";
    }

    private String arithmetic(int loop) {
        Set<Integer> defined = new HashSet<>(), columns = new TreeSet<>();
        StringBuilder body = new StringBuilder();
        for (int step : loops.get(loop)) {
            define(step, loop, defined, columns, body);
            if (rows.containsKey(step)) {
                body.append(write("w", rows.get(step) + " + n", "t" + step));
            }
        }
        storesOf(loop).forEach(store -> define(store.step(), loop, defined, columns, body));
        for (Program.Store store : storesOf(loop)) {
            columns.add(store.column());
            String array = "c" + store.column(),
                    index = store.other() ? "other + lane" : "i",
                    value = "t" + store.step();
            body.append(write(
                    array,
                    index,
                    store.adds() ? Operation.ADD.spell(inLanes, List.of(read(array, index), value)) : value));
        }
        return columns.stream()
                        .map(column -> "double[] c" + column + " = c[" + column + "];\n")
                        .collect(Collectors.joining())
                + "for (int n = 0; n < count; n += " + (inLanes ? "VectorMath.WIDTH" : "1")
                + ") {\nint i = from + n, lane = " + (sideBySide ? "i & " + (BodyArrays.LANES - 1) : "0") + ";\n" + body
                + "}\n";
    }

    /** Loads come where they are first needed, so that they hold no register before. */
    private void define(int index, int loop, Set<Integer> defined, Set<Integer> columns, StringBuilder body) {
        if (!defined.add(index)) {
            return;
        }
        Program.Step step = program.steps.get(index);
        String value;
        if (step.operation() == Operation.CONSTANT) {
            value = readUniform("k", String.valueOf(step.index() * (sideBySide ? BodyArrays.LANES : 1)));
        } else if (step.operation().isLoad()) {
            columns.add(step.index());
            value = step.operation() == Operation.ROW
                    ? read("c" + step.index(), "i")
                    : readUniform("c" + step.index(), step.operation() == Operation.OTHER ? "other" : "0");
        } else if (!loops.get(loop).contains(index)) {
            value = read("w", rows.get(index) + " + n");
        } else {
            step.operands().forEach(operand -> define(operand, loop, defined, columns, body));
            List<String> operands =
                    step.operands().stream().map(operand -> "t" + operand).toList();
            value = inLanes ? step.operation().spell(true, operands) : PointSource.scalar(step, operands);
        }
        body.append((inLanes ? "DoubleVector t" : "double t") + index + " = " + value + ";\n");
    }

    private String read(String array, String index) {
        return inLanes
                ? "DoubleVector.fromArray(VectorMath.DOUBLES, " + array + ", " + index + ")"
                : array + "[" + index + "]";
    }

    /** Reads a value that is the same for all bodies of a system. */
    private String readUniform(String array, String index) {
        return sideBySide
                ? read(array, index + " + lane")
                : inLanes
                        ? "DoubleVector.broadcast(VectorMath.DOUBLES, " + array + "[" + index + "])"
                        : read(array, index);
    }

    private String write(String array, String index, String value) {
        return inLanes
                ? value + ".intoArray(" + array + ", " + index + ");\n"
                : array + "[" + index + "] = " + value + ";\n";
    }

    private Operation operation(int step) {
        return program.steps.get(step).operation();
    }

    private boolean isPassStep(int step) {
        return inLanes && operation(step).isPass();
    }

    private boolean isPass(int loop) {
        return loops.get(loop).size() == 1 && isPassStep(loops.get(loop).get(0));
    }
}
