package dev.apsis.engine.force;

/** A total that a law can leave unchanged, with the symmetry behind it. */
public enum Conserved {
    /** The law does not dissipate. */
    ENERGY,
    /** The law is the same after any translation. */
    MOMENTUM,
    /** The law is the same after any rotation about the origin, so the whole vector is conserved. */
    ANGULAR_MOMENTUM
}
