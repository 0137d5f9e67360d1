package dev.apsis.potentials.internal.kernel;

/** The methods of a field, with the site spelt out. */
public interface FieldKernel {
    double energy(double x, double y, double z, double bodyMass, double sourceMass);

    void gradient(double x, double y, double z, double bodyMass, double sourceMass, double[] out);

    void hessian(double x, double y, double z, double bodyMass, double sourceMass, double[] out);
}
