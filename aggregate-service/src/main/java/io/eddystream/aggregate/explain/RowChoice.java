package io.eddystream.aggregate.explain;

import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Profile;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row that a user means by a time, and perhaps an end and a height. Of the windows that hold the time and reach the
 * height, one that starts at the time wins. After that comes the nearest height, then the nearest middle, then the
 * shortest window.
 *
 * @param time milliseconds since 1970
 * @param end that of the window; null for any
 * @param height see {@link Heights}; null for the middle one of the heights that have a value
 */
public record RowChoice(
        long time, @Nullable Long end, @Nullable Integer height) {
    /** A single height stands for this many centimetres on each side, or for a tenth of itself if that is more. */
    private static final int LEAST_MARGIN = 100;

    /** Thrown if windows hold the time, and none of them has the end or reaches the height. */
    public static final class NoSuchRowException extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoSuchRowException(String message) {
            super(message);
        }
    }

    /**
     * @param results of one method and instrument
     * @return empty if no window holds the time
     */
    public Optional<ChosenRow> among(List<Profile> results) {
        List<Profile> holding = results.stream()
                .filter(result -> result.window().contains(time))
                .toList();
        if (holding.isEmpty()) {
            return Optional.empty();
        }
        List<Profile> ending = holding.stream()
                .filter(result -> end == null || result.window().end() == end)
                .toList();
        if (ending.isEmpty()) {
            throw new NoSuchRowException("no window that holds " + Instant.ofEpochMilli(time)
                    + " has that end; they end at "
                    + holding.stream()
                            .map(result ->
                                    Instant.ofEpochMilli(result.window().end()).toString())
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
        Profile best = ending.stream()
                .filter(this::reachesHeight)
                .min(Comparator.comparing((Profile result) -> result.window().start() != time)
                        .thenComparingLong(result -> height == null ? 0 : Math.abs((long) heightIn(result) - height))
                        .thenComparingLong(result -> Math.abs(
                                result.window().start() + result.window().end() - 2 * time))
                        .thenComparingLong(result -> result.window().length())
                        .thenComparing(result -> result.window().start(), Comparator.reverseOrder())
                        .thenComparing(result -> result.series().table()))
                .orElseThrow(() -> outOfRange(ending));
        return new ChosenRow(List.of(best), heightIn(best))
                .among(ending.stream()
                        .filter(result -> result.window().equals(best.window()))
                        .toList());
    }

    /** A profile reaches one step beyond each of its ends. */
    private boolean reachesHeight(Profile result) {
        int[] heights = result.heights();
        if (height == null || heights[0] == Heights.UNKNOWN) {
            return true;
        }
        int last = heights.length - 1;
        int below = last == 0 ? heights[0] / 10 : heights[1] - heights[0];
        int above = last == 0 ? below : heights[last] - heights[last - 1];
        return height >= heights[0] - Math.max(LEAST_MARGIN, below)
                && height <= heights[last] + Math.max(LEAST_MARGIN, above);
    }

    private int heightIn(Profile result) {
        int[] heights = result.heights();
        if (height != null) {
            long wanted = height;
            return Arrays.stream(heights)
                    .boxed()
                    .min(Comparator.comparingLong(own -> Math.abs(own - wanted)))
                    .orElseThrow();
        }
        int[] valued = IntStream.range(0, heights.length)
                .filter(result::hasValue)
                .map(level -> heights[level])
                .toArray();
        int[] candidates = valued.length > 0 ? valued : heights;
        return candidates[(candidates.length - 1) / 2];
    }

    private NoSuchRowException outOfRange(List<Profile> results) {
        return new NoSuchRowException("there is no row near " + Heights.label(Objects.requireNonNull(height)) + " m at "
                + Instant.ofEpochMilli(time) + "; there " + heights(results));
    }

    /** Such as "are 12 heights from 40 to 260 m". */
    private static String heights(List<Profile> results) {
        int[] all = results.stream()
                .flatMapToInt(result -> Arrays.stream(result.heights()))
                .distinct()
                .sorted()
                .toArray();
        return all.length == 1
                ? "is only the height " + Heights.label(all[0]) + " m"
                : "are " + all.length + " heights from " + Heights.label(all[0]) + " to "
                        + Heights.label(all[all.length - 1]) + " m";
    }

    /** A sentence on the row's height, if that is not the one that was asked for. */
    public Optional<String> remark(ChosenRow row) {
        String chosen = "The height is " + Heights.label(row.height()) + " m, ";
        if (height == null) {
            String among = row.first().hasValue(row.level())
                    ? "the middle one of those with a value"
                    : "the middle one, since none has a value";
            return row.first().heights().length == 1
                    ? Optional.empty()
                    : Optional.of(chosen + among + ". There " + heights(row.results()) + ".");
        }
        if (row.height() == Heights.UNKNOWN) {
            return Optional.of("This row has no height, so the one that was asked for is not used.");
        }
        return row.height() == height
                ? Optional.empty()
                : Optional.of(chosen + "the nearest to " + Heights.label(height) + " m.");
    }
}
