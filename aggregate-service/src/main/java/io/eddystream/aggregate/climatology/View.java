package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Stability;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one climatology: which windows count, and how they are binned. The time of a window is its middle.
 *
 * @param solar whether hours are in local apparent solar time; a site without a longitude then has no windows
 * @param stability null to count all windows, including those without a class
 */
public record View(
        Kind kind, boolean solar, Season season, @Nullable Stability stability) {
    /** The views of ε that are published, and that a batch run writes. */
    public static final List<View> STANDARD = standard();

    /** Those of the other main quantities. */
    static final List<View> OF_QUANTITIES = List.of(of(Kind.DIURNAL), of(Kind.MONTHLY), of(Kind.PROFILE));

    /** The bin number of a window that does not count. */
    static final int LEFT_OUT = -2;
    /** The bin number of a window that counts towards availability but belongs in no bin. */
    static final int NO_BIN = -1;

    /** The view of all windows, in UTC. */
    public static View of(Kind kind) {
        return new View(kind, false, Season.ALL, null);
    }

    private static List<View> standard() {
        List<View> views = new ArrayList<>();
        for (boolean solar : new boolean[] {false, true}) {
            for (Season season : Season.values()) {
                views.add(new View(Kind.DIURNAL, solar, season, null));
            }
        }
        views.add(of(Kind.MONTHLY));
        views.add(of(Kind.PROFILE));
        views.add(new View(Kind.OBUKHOV, false, Season.ALL, Stability.UNSTABLE));
        views.add(new View(Kind.OBUKHOV, false, Season.ALL, Stability.STABLE));
        views.add(of(Kind.WIND_SPEED));
        Stability.KNOWN.forEach(stability -> views.add(new View(Kind.WIND_SPEED, false, Season.ALL, stability)));
        views.add(of(Kind.ROSE));
        return List.copyOf(views);
    }

    String clockLabel() {
        return solar ? "solar" : "utc";
    }

    String stabilityLabel() {
        return stability == null ? "all" : stability.label();
    }

    /** {@code kind/clock/season/stability}, as in keys. */
    String path() {
        return kind.label() + '/' + clockLabel() + '/' + season.label() + '/' + stabilityLabel();
    }

    /** The bin of each window, or null if no window counts. The bin is 0 if it depends on the wind at each height. */
    int @Nullable [] bins(Digest digest, Period period) {
        if (solar && digest.solarOffset() == Digest.NO_SOLAR_TIME) {
            return null;
        }
        int[] bins = new int[digest.windows()];
        boolean any = false;
        long knownDay = Long.MIN_VALUE;
        int month = 0;
        for (int window = 0; window < bins.length; window++) {
            long day = Math.floorDiv(digest.middle(window), Period.DAY);
            if (day != knownDay) {
                knownDay = day;
                month = LocalDate.ofEpochDay(day).getMonthValue();
            }
            boolean counts = period.contains(digest.start(window))
                    && season.contains(month)
                    && (stability == null || stability.code() == digest.classes()[window]);
            bins[window] = counts ? bin(digest, window, month) : LEFT_OUT;
            any |= counts;
        }
        return any ? bins : null;
    }

    private int bin(Digest digest, int window, int month) {
        return switch (kind) {
            case DIURNAL -> {
                long time = digest.middle(window) + (solar ? digest.solarOffset() : 0);
                yield (int) (Math.floorMod(time, Period.DAY) / Period.HOUR);
            }
            case MONTHLY -> month - 1;
            case OBUKHOV -> {
                float length = digest.obukhovLength(window);
                yield Float.isNaN(length) ? NO_BIN : Kind.obukhovBin(length);
            }
            case PROFILE, WIND_SPEED, ROSE -> 0;
        };
    }
}
