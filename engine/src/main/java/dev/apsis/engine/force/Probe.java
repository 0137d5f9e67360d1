package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import java.util.List;

/** Collects one evaluation of a general law. */
record Probe(List<Body> bodies, List<Vector3> accelerations) implements GeneralLaw.Motion {
    @Override
    public double x(int body) {
        return bodies.get(body).position().x();
    }

    @Override
    public double y(int body) {
        return bodies.get(body).position().y();
    }

    @Override
    public double z(int body) {
        return bodies.get(body).position().z();
    }

    @Override
    public double vx(int body) {
        return bodies.get(body).velocity().x();
    }

    @Override
    public double vy(int body) {
        return bodies.get(body).velocity().y();
    }

    @Override
    public double vz(int body) {
        return bodies.get(body).velocity().z();
    }

    @Override
    public void add(int body, double ax, double ay, double az) {
        accelerations.set(body, accelerations.get(body).plus(new Vector3(ax, ay, az)));
    }
}
