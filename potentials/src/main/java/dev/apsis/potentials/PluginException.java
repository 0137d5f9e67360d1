package dev.apsis.potentials;

/** A plugin cannot be loaded or has failed. The message names its jar and is fit for users. */
public final class PluginException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    PluginException(String message) {
        super(message);
    }

    PluginException(String message, Throwable cause) {
        super(message, cause);
    }
}
