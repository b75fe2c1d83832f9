package io.eddystream.turbulence.evidence;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;

/**
 * A sentence on one result.
 *
 * @param subject the label of the reason or warning whose cause it gives; empty for any other remark
 */
public record Note(String subject, String text) {
    public static Note on(Reason reason, String text) {
        return new Note(reason.label(), text);
    }

    public static Note on(Warning warning, String text) {
        return new Note(warning.label(), text);
    }

    public static Note remark(String text) {
        return new Note("", text);
    }
}
