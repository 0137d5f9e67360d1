package dev.apsis.potentials.formula;

import dev.apsis.engine.force.TableRange;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoublePredicate;

/** Finds the tables that some trees look up. */
final class TableUses {
    private final List<TableRange> found = new ArrayList<>();

    private TableUses() {}

    static List<TableRange> in(Collection<Node> nodes) {
        TableUses uses = new TableUses();
        nodes.forEach(node -> uses.visit(node, time -> true));
        return List.copyOf(uses.found);
    }

    static boolean isOfTimeAlone(Node node) {
        return node instanceof Node.Variable
                ? node.equals(Symbols.T)
                : node.operands().stream().allMatch(TableUses::isOfTimeAlone);
    }

    /** Takes the times at which the node counts. A branch on the time can keep a formula within the range of a table. */
    private void visit(Node node, DoublePredicate counts) {
        if (node instanceof Node.Apply apply) {
            Node first = apply.arguments().get(0);
            if (apply.operator() instanceof Operator.Lookup lookup) {
                found.add(new TableRange(
                        lookup.name(),
                        lookup.table().from,
                        lookup.table().to,
                        time -> lookup.ofTime() && counts.test(time) ? first.evaluate(name -> time) : Double.NaN));
            } else if (apply.operator() == Operator.Plain.CHOICE && isOfTimeAlone(first)) {
                DoublePredicate holds = time -> first.evaluate(name -> time) > 0;
                visit(first, counts);
                visit(apply.arguments().get(1), counts.and(holds));
                visit(apply.arguments().get(2), counts.and(holds.negate()));
                return;
            }
        }
        node.operands().forEach(operand -> visit(operand, counts));
    }
}
