package dev.apsis.engine.theory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.PairLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The sum of the central laws between two bodies, and the names of the laws on them that are not central. */
final class PairPotential implements CentralPotential {
    private record Term(double factor, CentralPotential shape) {}

    private final List<Term> terms = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Body body;
    private final Body primary;

    PairPotential(List<Force> forces, Body body, Body primary) {
        this.body = body;
        this.primary = primary;
        for (Force force : forces) {
            if (force.law().dependsOnTime() || force.evolves(Body.MASS, body) || force.evolves(Body.MASS, primary)) {
                if (force.covers(body) || force.covers(primary)) {
                    leftOut.add(force.name());
                }
            } else if (force.law() instanceof FieldLaw field) {
                addField(force, field, body, primary);
                addField(force, field, primary, body);
            } else if (force.law() instanceof GeneralLaw) {
                if (moves(force, body) || moves(force, primary)) {
                    leftOut.add(force.name());
                }
            } else {
                force.pairLaw(body, primary).ifPresent(this::addPairLaw);
            }
        }
    }

    List<String> leftOut() {
        return leftOut.stream().distinct().toList();
    }

    @Override
    public double energy(double r) {
        return sum(shape -> shape.energy(r));
    }

    @Override
    public double slope(double r) {
        return sum(shape -> shape.slope(r));
    }

    @Override
    public double curvature(double r) {
        return sum(shape -> shape.curvature(r));
    }

    private double sum(ToDoubleFunction<CentralPotential> value) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.factor * value.applyAsDouble(term.shape);
        }
        return sum;
    }

    private void addPairLaw(PairLaw law) {
        add(law.coupling().perReducedMass(body, primary), CentralPotential.of(law::energy, law::slope, law::curvature));
    }

    private void addField(Force force, FieldLaw field, Body target, Body centre) {
        if (!force.covers(target) || field.source().equals(Optional.of(target.name()))) {
            return;
        }
        boolean sourced = field.source().isPresent();
        boolean centred = sourced
                ? field.source().get().equals(centre.name())
                : centre.fixed() && centre.position().norm() == 0;
        double recoil = sourced && !centre.fixed() && target.mass() > 0 ? target.mass() / centre.mass() : 0;
        double factor = (target.fixed() ? 0 : 1) + recoil;
        if (centred && field.conserves().contains(Conserved.ANGULAR_MOMENTUM)) {
            add(factor, new AlongAxis(field, target, sourced ? centre.mass() : 0));
        } else if (factor != 0) {
            leftOut.add(force.name());
        }
    }

    private void add(double factor, CentralPotential shape) {
        if (factor != 0) {
            terms.add(new Term(factor, shape));
        }
    }

    private static boolean moves(Force force, Body body) {
        return force.covers(body) && !body.fixed();
    }

    /** A spherical field, read along the x axis. */
    private record AlongAxis(FieldLaw field, Body body, double sourceMass) implements CentralPotential {
        @Override
        public double energy(double r) {
            return field.energy(site(r));
        }

        @Override
        public double slope(double r) {
            double[] gradient = new double[3];
            field.gradient(site(r), gradient);
            return gradient[0];
        }

        @Override
        public double curvature(double r) {
            double[] hessian = new double[6];
            field.hessian(site(r), hessian);
            return hessian[0];
        }

        private FieldLaw.Site site(double r) {
            return FieldLaw.Site.of(body, new Vector3(r, 0, 0), sourceMass, 0);
        }
    }
}
