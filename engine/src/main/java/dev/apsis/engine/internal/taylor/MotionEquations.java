package dev.apsis.engine.internal.taylor;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.expression.internal.kernel.Recurrences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The equations of motion of some bodies: a {@link Shape} that code is generated from, and the numbers that go into it. Those are, for
 * each interaction, its constants and then the {@link #WEIGHTS weights} and parameters of each row.
 */
final class MotionEquations {

    // The weights of a row: of the vector and of the power, each on the body and on its partner
    static final int ON_BODY = 0, ON_PARTNER = 1, POWER_ON_BODY = 2, POWER_ON_PARTNER = 3, WEIGHTS = 4;

    /** Two bodies by number, of which the partner may be -1, and which of them the row accelerates. */
    record Row(int body, int partner, boolean onBody, boolean onPartner) {}

    record Group(Recurrences recurrences, int constants, int parameters, List<Row> rows) {}

    /**
     * The bodies are numbered in this order: those that move, those that are driven along a given path, and those that are held.
     *
     * @param axes three, or with the work as a fourth velocity, or six with a tangent vector
     * @param order the highest of the positions
     * @param measuresWork whether the series of the work limits the step too, as it must where it is not that of the accelerations
     */
    record Shape(int moving, int driven, int held, int axes, int order, boolean measuresWork, List<Group> groups) {

        boolean hasTangent() {
            return axes == 6;
        }

        int rows() {
            return groups.stream().mapToInt(group -> group.rows.size()).sum();
        }
    }

    final Shape shape;
    final double[] numbers;

    /** Takes the bodies in the order of their numbers. */
    MotionEquations(List<Interaction> interactions, List<Body> bodies, int moving, int driven, int axes, int order) {
        List<Group> groups = new ArrayList<>();
        DoubleStream.Builder all = DoubleStream.builder();
        boolean measuresWork = false;
        for (Interaction interaction : interactions) {
            List<Row> rows = rowsOf(interaction, bodies, moving);
            if (!rows.isEmpty()) {
                groups.add(new Group(
                        interaction.recurrences, interaction.constants.length, interaction.parameters.size(), rows));
                Arrays.stream(interaction.constants).forEach(all);
                rows.forEach(row -> addNumbers(interaction, row, bodies, all));
                measuresWork |=
                        interaction.force.law() instanceof FieldLaw && interaction.recurrences.gives(Interaction.POWER);
            }
        }
        shape = new Shape(moving, driven, bodies.size() - moving - driven, axes, order, measuresWork, groups);
        numbers = all.build().toArray();
    }

    private static List<Row> rowsOf(Interaction interaction, List<Body> bodies, int moving) {
        List<Row> rows = new ArrayList<>();
        int source = interaction
                .source()
                .map(name -> bodies.stream().map(Body::name).toList().indexOf(name))
                .orElse(-1);
        // A law lapses when its source is gone.
        for (int i = 0;
                i < bodies.size() && (source >= 0 || interaction.source().isEmpty());
                i++) {
            if (interaction.isOfPairs()) {
                for (int j = i + 1; j < bodies.size() && i < moving; j++) {
                    addRow(interaction, bodies, moving, i, j, rows);
                }
            } else if (i != source && interaction.actsOn(bodies.get(i))) {
                addRow(interaction, bodies, moving, i, source, rows);
            }
        }
        return rows;
    }

    private static void addRow(Interaction interaction, List<Body> bodies, int moving, int i, int j, List<Row> rows) {
        Body body = bodies.get(i), partner = bodies.get(j < 0 ? i : j);
        Row row = new Row(
                i,
                j,
                i < moving && interaction.weight(body, partner) != 0,
                j >= 0 && j < moving && interaction.partnerWeight(body, partner) != 0);
        if (row.onBody || row.onPartner) {
            rows.add(row);
        }
    }

    /** A test particle's work is counted per unit mass. */
    private static void addNumbers(Interaction interaction, Row row, List<Body> bodies, DoubleStream.Builder numbers) {
        Body body = bodies.get(row.body), partner = bodies.get(row.partner < 0 ? row.body : row.partner);
        numbers.add(interaction.weight(body, partner))
                .add(row.onPartner ? interaction.partnerWeight(body, partner) : 0)
                .add(body.mass() > 0 ? body.mass() : 1)
                .add(-body.mass());
        interaction.parameters.forEach(parameter -> numbers.add(parameter.applyAsDouble(body, partner)));
    }
}
