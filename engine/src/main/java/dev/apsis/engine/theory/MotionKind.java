package dev.apsis.engine.theory;

/** What a body does from t = 0 onward. */
public enum MotionKind {
    /** It keeps its distance, to 1e-10 of it. */
    CIRCULAR,
    /** It moves between two turning points. */
    BOUND,
    /** It leaves for infinity. */
    UNBOUND,
    /** It has no angular momentum, and moves along a line through the centre. */
    RADIAL,
    /** It spirals into the centre despite its angular momentum. */
    CAPTURE
}
