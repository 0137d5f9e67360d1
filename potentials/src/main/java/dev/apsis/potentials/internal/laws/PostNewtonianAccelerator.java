package dev.apsis.potentials.internal.laws;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.GeneralLaw.Accelerator;
import dev.apsis.engine.force.GeneralLaw.Motion;
import java.util.List;
import java.util.stream.IntStream;

/** The Einstein-Infeld-Hoffmann accelerations, less Newton's, in two passes over bodies times massive bodies. */
final class PostNewtonianAccelerator implements Accelerator {
    private final double inverseLightSquared;
    private final int[] sources;
    private final double[] gm;
    private final boolean[] fixed;

    // Each body's Newtonian potential and acceleration, from the first pass.
    private final double[] potential;
    private final double[] ax;
    private final double[] ay;
    private final double[] az;

    PostNewtonianAccelerator(List<Body> bodies, double gravitational, double speedOfLight) {
        int count = bodies.size();
        inverseLightSquared = 1 / (speedOfLight * speedOfLight);
        gm = bodies.stream().mapToDouble(body -> gravitational * body.mass()).toArray();
        sources = IntStream.range(0, count).filter(i -> gm[i] != 0).toArray();
        fixed = new boolean[count];
        for (int i = 0; i < count; i++) {
            fixed[i] = bodies.get(i).fixed();
        }
        potential = new double[count];
        ax = new double[count];
        ay = new double[count];
        az = new double[count];
    }

    @Override
    public void accelerate(Motion motion) {
        for (int i = 0; i < gm.length; i++) {
            newtonian(motion, i);
        }
        for (int i = 0; i < gm.length; i++) {
            correct(motion, i);
        }
    }

    private void newtonian(Motion motion, int i) {
        double u = 0;
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        for (int j : sources) {
            if (j != i) {
                double dx = motion.x(j) - motion.x(i);
                double dy = motion.y(j) - motion.y(i);
                double dz = motion.z(j) - motion.z(i);
                double inverseSquare = 1 / (dx * dx + dy * dy + dz * dz);
                double uj = gm[j] * Math.sqrt(inverseSquare);
                u += uj;
                sumX += uj * inverseSquare * dx;
                sumY += uj * inverseSquare * dy;
                sumZ += uj * inverseSquare * dz;
            }
        }
        potential[i] = u;
        ax[i] = fixed[i] ? 0 : sumX;
        ay[i] = fixed[i] ? 0 : sumY;
        az[i] = fixed[i] ? 0 : sumZ;
    }

    /**
     * With d = r_j - r_i, v = v_i and w = v_j, source j adds G m_j / (r c^2) times
     *
     * <pre>
     *   d / r^2 (v^2 + 2 w^2 - 4 v.w - 3/2 (d.w / r)^2 + d.a_j / 2 - 4 U_i - U_j)
     * + (w - v) d.(4 v - 3 w) / r^2 + 7/2 a_j
     * </pre>
     */
    private void correct(Motion motion, int i) {
        double vx = motion.vx(i);
        double vy = motion.vy(i);
        double vz = motion.vz(i);
        double own = vx * vx + vy * vy + vz * vz - 4 * potential[i];
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        for (int j : sources) {
            if (j != i) {
                double dx = motion.x(j) - motion.x(i);
                double dy = motion.y(j) - motion.y(i);
                double dz = motion.z(j) - motion.z(i);
                double wx = motion.vx(j);
                double wy = motion.vy(j);
                double wz = motion.vz(j);
                double inverseSquare = 1 / (dx * dx + dy * dy + dz * dz);
                double dv = dx * vx + dy * vy + dz * vz;
                double dw = dx * wx + dy * wy + dz * wz;
                double alongLine = inverseSquare
                        * (own
                                + 2 * (wx * wx + wy * wy + wz * wz)
                                - 4 * (vx * wx + vy * wy + vz * wz)
                                - 1.5 * dw * dw * inverseSquare
                                + 0.5 * (dx * ax[j] + dy * ay[j] + dz * az[j])
                                - potential[j]);
                double alongVelocity = inverseSquare * (4 * dv - 3 * dw);
                double uj = gm[j] * Math.sqrt(inverseSquare);
                sumX += uj * (alongLine * dx + alongVelocity * (wx - vx) + 3.5 * ax[j]);
                sumY += uj * (alongLine * dy + alongVelocity * (wy - vy) + 3.5 * ay[j]);
                sumZ += uj * (alongLine * dz + alongVelocity * (wz - vz) + 3.5 * az[j]);
            }
        }
        motion.add(i, inverseLightSquared * sumX, inverseLightSquared * sumY, inverseLightSquared * sumZ);
    }
}
