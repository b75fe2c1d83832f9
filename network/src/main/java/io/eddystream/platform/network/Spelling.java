package io.eddystream.platform.network;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Helps a user who mistyped a name. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 64;

    private Spelling() {}

    /** Such as: {@code unknown key 'hight'; the nearest valid name is 'height' (valid: ...)}. */
    public static String unknown(String what, String name, Collection<String> valid) {
        String typed = name.length() > LONGEST_COMPARED ? name.substring(0, LONGEST_COMPARED) : name;
        String message = "unknown " + what + " '" + typed + "'";
        return valid.stream()
                .min(Comparator.comparingInt(candidate -> distance(typed.toLowerCase(Locale.ROOT), candidate)))
                .map(nearest -> message + "; the nearest valid name is '" + nearest + "'"
                        + (valid.size() > 1 && valid.size() <= 30 ? " (valid: " + String.join(", ", valid) + ")" : ""))
                .orElse(message + "; there is none to choose from");
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
