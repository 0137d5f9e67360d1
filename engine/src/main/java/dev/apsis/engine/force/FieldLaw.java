package dev.apsis.engine.force;

import dev.apsis.engine.body.Vector3;
import java.util.Optional;

/** An energy per unit mass that depends on where one body is, relative to the origin or to a source body. */
public non-sealed interface FieldLaw extends Law {
    /** Returns the body that the field moves with and reacts on. The field lapses when that body is gone. */
    default Optional<String> source() {
        return Optional.empty();
    }

    /** Returns the energy per unit mass. */
    double energy(Site site);

    /** Writes the gradient of the energy, which is minus the acceleration, as x, y, z. */
    void gradient(Site site, double[] gradient);

    /** Writes the second derivatives of the energy as xx, yy, zz, xy, xz, yz. */
    void hessian(Site site, double[] hessian);

    /** The body that a field acts on. It is valid only during the call that receives it. */
    interface Site {
        /** Returns the body's x, relative to the source if there is one. */
        double x();

        /** Returns the body's y, relative to the source if there is one. */
        double y();

        /** Returns the body's z, relative to the source if there is one. */
        double z();

        /** Returns the body's mass. */
        double mass();

        /** Returns the mass of the source, or zero without one. */
        double sourceMass();

        /** Returns a site with the given values. */
        static Site of(Vector3 position, double mass, double sourceMass) {
            record Given(double x, double y, double z, double mass, double sourceMass) implements Site {}
            return new Given(position.x(), position.y(), position.z(), mass, sourceMass);
        }
    }
}
