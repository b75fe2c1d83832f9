package io.eddystream.platform.network;

/** A fault in what the user asked for. The message is complete without a stack trace. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConfigurationException(String message) {
        super(message);
    }
}
