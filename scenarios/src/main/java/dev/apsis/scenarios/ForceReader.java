package dev.apsis.scenarios;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.ParameterException;
import dev.apsis.scenarios.internal.bodies.BodyList;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.Key;
import dev.apsis.scenarios.internal.keys.PotentialKeys;
import dev.apsis.scenarios.internal.keys.Shape;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import dev.apsis.scenarios.internal.units.UnitSystem;
import dev.apsis.scenarios.internal.yaml.YamlNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the key {@code potentials}. */
final class ForceReader {
    private ForceReader() {}

    static List<Force> forces(List<Fields> potentials, Catalogue catalogue) {
        return potentials.stream()
                .flatMap(entry -> forces(entry, catalogue).stream())
                .toList();
    }

    /** Joins the forces to the bodies, which they must suit. */
    static BodySystem system(List<Fields> potentials, BodyList bodyList, Remarks remarks) {
        List<Force> forces = bodyList.forces();
        for (Fields entry : potentials) {
            for (Key<?> key : entry.section().keys()) {
                if (key.shape() instanceof Shape.Name) {
                    entry.find(key).ifPresent(name -> bodyList.body(name.toString(), entry.at(key)));
                }
            }
            entry.find(PotentialKeys.BETWEEN)
                    .map(names -> Set.copyOf(bodyList.members(names, entry.at(PotentialKeys.BETWEEN))))
                    .filter(between -> between.size() == 1
                            && forces.stream()
                                    .anyMatch(force -> force.law() instanceof PairLaw
                                            && force.between().equals(between)))
                    .ifPresent(lone -> {
                        throw entry.at(PotentialKeys.BETWEEN)
                                .error("A pair law needs two bodies.", "Name at least two.");
                    });
        }
        warnOfIdleLaws(forces, bodyList, remarks);
        try {
            return new BodySystem(bodyList.bodies(), forces);
        } catch (IllegalArgumentException refusal) {
            String reason = String.valueOf(refusal.getMessage());
            Fields entryAtFault = potentials.stream()
                    .filter(entry -> reason.contains(entry.section().title()))
                    .findFirst()
                    .orElse(potentials.get(0));
            throw entryAtFault.node().at().error(refusal);
        }
    }

    private static List<Force> forces(Fields entry, Catalogue catalogue) {
        UnitSystem units = entry.context().units();
        Map<String, Object> values = new HashMap<>();
        for (Key<?> key : entry.section().keys()) {
            if (!key.name().equals(PotentialKeys.TYPE) && !key.equals(PotentialKeys.BETWEEN)) {
                entry.find(key).ifPresent(value -> values.put(key.name(), forLaw(value, key.shape(), units)));
            }
        }
        Set<String> between = Set.copyOf(entry.find(PotentialKeys.BETWEEN).orElse(List.of()));
        if (entry.has(PotentialKeys.BETWEEN) && between.isEmpty()) {
            throw entry.at(PotentialKeys.BETWEEN).error("The list is empty.", "Name the bodies, or remove the key.");
        }
        try {
            return catalogue.forces(entry.section().title(), values, units.constants(), between);
        } catch (ParameterException refusal) {
            YamlNode value = entry.node().get(refusal.parameter());
            Location at = value != null ? value.at() : entry.node().at();
            throw at.error(refusal);
        } catch (IllegalArgumentException refusal) {
            throw entry.node().at().error(refusal);
        }
    }

    private static Object forLaw(Object value, Shape<?> shape, UnitSystem units) {
        if (shape instanceof Shape.Quantity quantity) {
            return (Double) value * units.lawFactor(quantity.dimension());
        }
        if (shape instanceof Shape.Vector vector) {
            return ((Vector3) value).times(units.lawFactor(vector.component().dimension()));
        }
        return value;
    }

    private static void warnOfIdleLaws(List<Force> forces, BodyList bodyList, Remarks remarks) {
        for (Force force : forces) {
            if (force.law() instanceof PairLaw law
                    && law.coupling() == Coupling.CHARGES
                    && bodyList.bodies().stream().allMatch(body -> body.charge() == 0)) {
                remarks.warn("'" + force.name() + "' does nothing, because no body has a charge.");
            }
        }
    }
}
