package io.eddystream.app;

import java.util.Locale;

/** Wording for the terminal. */
public final class Text {
    private Text() {}

    /** The text with a blank for each control character. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Such as {@code 1 file} or {@code 1,200 files}. */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
