package dev.apsis.potentials.internal.kernel;

import java.util.List;

/** Writes a program as a {@link PointKernel}. The text holds only numbers, operators and names of our own. */
final class PointSource {

    private PointSource() {}

    static String of(Program program) {
        StringBuilder text = new StringBuilder(
                "public double at(double c0, double c1, double c2, double c3, double c4, double c5, double[] more, double[] out, double[] k) {\n");
        program.needed().stream().forEach(index -> {
            Program.Step step = program.steps.get(index);
            String value = step.operation() == Operation.CONSTANT
                    ? "k[" + step.index() + "]"
                    : !step.operation().isLoad()
                            ? scalar(
                                    step,
                                    step.operands().stream()
                                            .map(operand -> "t" + operand)
                                            .toList())
                            : step.index() < 6 ? "c" + step.index() : "more[" + (step.index() - 6) + "]";
            text.append("double t" + index + " = " + value + ";\n");
        });
        if (program.stores.size() > 1) {
            program.stores.forEach(store -> text.append("out[" + store.column() + "] = t" + store.step() + ";\n"));
        }
        return text + "return t" + program.stores.get(0).step() + ";\n}\n";
    }

    static String scalar(Program.Step step, List<String> operands) {
        return step.operation().isPass()
                ? (step.operation() == Operation.FUNCTION ? "ScalarMath." : "") + step.method() + "("
                        + String.join(", ", operands) + ")"
                : step.operation().spell(false, operands);
    }
}
