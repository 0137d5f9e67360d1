package dev.apsis.potentials;

/** A parameter of a potential is missing, unknown or wrong. The message is fit for users. */
public final class ParameterException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String parameter;

    /** Reports a fault of the parameter with this name. */
    public ParameterException(String parameter, String message) {
        super(message);
        this.parameter = parameter;
    }

    /** Returns the name of the parameter at fault, so that a caller can point to where it was written. */
    public String parameter() {
        return parameter;
    }
}
