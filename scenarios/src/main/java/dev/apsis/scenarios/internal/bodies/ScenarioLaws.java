package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.force.Force;
import dev.apsis.scenarios.internal.table.LawColumns;
import java.util.List;
import java.util.function.Function;

/** A scenario's laws, which cannot be made before it is known what their groups and columns stand for. */
public interface ScenarioLaws {

    /** Returns the columns that the laws take values from. */
    List<LawColumns.Wanted> columns();

    /** Returns the forces, given the names of the bodies that a name stands for. */
    List<Force> forces(Function<String, List<String>> members, LawColumns columns);
}
