package dev.apsis.expression.internal.kernel;

import static dev.apsis.expression.internal.kernel.Code.all;
import static dev.apsis.expression.internal.kernel.Code.element;
import static dev.apsis.expression.internal.kernel.Code.integer;
import static dev.apsis.expression.internal.kernel.Code.variable;

import java.util.ArrayList;
import java.util.List;

/** Writes a program as a {@link PointKernel}. */
final class PointSource {

    private static final List<String> PARAMETERS = List.of("c0", "c1", "c2", "c3", "c4", "c5", "more", "out", "k");

    private PointSource() {}

    static PointKernel compile(Program program) {
        List<Code> body = new ArrayList<>();
        program.needed().stream().forEach(index -> {
            Program.Step step = program.steps.get(index);
            Code value = step.operation() == Operation.CONSTANT
                    ? element("k", integer(step.index()))
                    : !step.operation().isLoad()
                            ? Arithmetic.SCALAR.apply(
                                    step,
                                    step.operands().stream()
                                            .map(operand -> variable("t" + operand))
                                            .toList())
                            : step.index() < 6
                                    ? variable("c" + step.index())
                                    : element("more", integer(step.index() - 6));
            body.add(Arithmetic.SCALAR.define("t" + index, value));
        });
        if (program.stores.size() > 1) {
            program.stores.forEach(store ->
                    body.add(Arithmetic.SCALAR.write("out", integer(store.column()), variable("t" + store.step()))));
        }
        body.add(variable("t" + program.stores.get(0).step()));
        KernelClass kernel = new KernelClass();
        kernel.implement("at", "(DDDDDD[D[D[D)D", PARAMETERS, all(body));
        return kernel.instantiate(PointKernel.class);
    }
}
