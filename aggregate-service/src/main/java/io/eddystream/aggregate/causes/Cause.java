package io.eddystream.aggregate.causes;

import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import java.util.List;

/**
 * One thing that left an instrument with few values or none.
 *
 * @param name a stable word for programs, such as {@code dropped-diagnostic} or {@code excluded-no-wind}
 * @param share of the files, samples, rays or rows that it concerns; the largest, if it concerns several methods
 * @param settings the instrument's keys that bear on it, with dots between the levels
 * @param text for people, with no full stop
 */
public record Cause(String name, double share, List<String> settings, String text) {
    /** The text and the settings, on one line. */
    public String line() {
        String label = settings.size() == 1 ? " (setting: " : " (settings: ";
        return settings.isEmpty() ? text : text + label + String.join(", ", settings) + ")";
    }

    /** A file with its worst problem. */
    public static String describe(FileOutcome file) {
        if (file.getProblems().isEmpty()) {
            return file.getSource() + " has no records";
        }
        FileProblem worst = file.getProblems().get(0);
        return file.getSource() + (worst.getPlace().isEmpty() ? "" : ", " + worst.getPlace()) + ": " + worst.getCause();
    }

    /** A share in whole percent. It is 0 % or 100 % only if it is exactly so. */
    public static String percent(double share) {
        long whole = Math.round(100 * share);
        if (whole == 100 && share < 1) {
            return "over 99 %";
        }
        return whole == 0 && share > 0 ? "under 1 %" : whole + " %";
    }

    /** A length of time, in the unit that suits it. */
    public static String duration(long millis) {
        long seconds = Math.round(millis / 1000.0);
        if (seconds < 120) {
            return seconds + " s";
        }
        if (seconds >= 5 * 86_400) {
            return Math.round(seconds / 86_400.0) + " days";
        }
        return seconds < 3 * 3600 ? Math.round(seconds / 60.0) + " min" : Math.round(seconds / 3600.0) + " h";
    }
}
