package io.eddystream.aggregate.health;

import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.Optional;

/** Judges when an instrument's data arrive: whether they are old, have stopped, or show a wrong clock. */
final class DeliveryCheck {
    /** The cause of an instrument about which there is nothing else to say. */
    static final String SOUND = "delivering";

    /** The age of an archive where the site delivers present data. An instrument that lacks them has more likely stopped. */
    private static final long ARCHIVE_AGE_AT_A_LIVE_SITE = 30 * Period.DAY;

    private static final long SHORTEST_SILENCE = 15 * Period.MINUTE;
    private static final long UNKNOWN_PAUSE = Period.HOUR;

    /** How long a file can take from its logger to here. */
    private static final long TRANSFER = 10 * Period.MINUTE;

    /** Old files count as being read for this long after a block of them. */
    private static final long STILL_READING = 2 * Period.MINUTE;

    private static final String CLOCK_ADVICE =
            "the logger's clock and time zone, and 'clock' in the network file. Its results have wrong times, and are"
                    + " joined with the wrong rain and wind";
    private static final String ENDED_ADVICE = "If it has been taken down, give it an 'exclude' without an end";

    private final InstrumentView view;
    private final Arrivals arrivals;
    private final long now;

    /** @param view must have arrivals */
    DeliveryCheck(InstrumentView view, long now) {
        this.view = view;
        this.arrivals = view.arrivals();
        this.now = now;
    }

    /** Whether the instrument's last samples are of the last two days. */
    static boolean isRecent(InstrumentView view, long now) {
        return !view.arrivals().isEmpty() && now - view.end() < Arrivals.ARCHIVE_AGE;
    }

    /**
     * Empty if its data are up to date. A wrong clock alone does not make them out of date.
     *
     * @param liveSite whether any instrument of the site {@link #isRecent}
     */
    Optional<Finding> outOfDate(boolean liveSite) {
        if (clock().isPresent() && now - Math.max(arrivals.lastTime(), setBackTime()) <= allowance()) {
            return Optional.empty();
        }
        String end = Finding.time(view.end());
        long lag = arrivals.latest().lag();
        if (lag > allowance()
                && now - arrivals.lastTime() < STILL_READING
                && (!arrivals.live() || lag > Arrivals.ARCHIVE_AGE)) {
            return Optional.of(
                    new Finding(State.ARCHIVE, "reading", "old data are being read, so far up to " + end, ""));
        }
        if (!arrivals.live() && lag > (liveSite ? ARCHIVE_AGE_AT_A_LIVE_SITE : Arrivals.ARCHIVE_AGE)) {
            return Optional.of(new Finding(
                    State.ARCHIVE,
                    "ended",
                    "its data end at " + end + ", " + Cause.duration(lag) + " before they arrived",
                    "if it should be measuring now: the logger and its date, the link, and 'files'"));
        }
        if (now - waitingSince() <= allowance()) {
            return Optional.empty();
        }
        String rhythm = arrivals.live() && usualPause() >= TRANSFER
                ? "; its usual pause is " + Cause.duration(usualPause())
                : "";
        return Optional.of(new Finding(
                State.SILENT,
                "stopped",
                "its last samples are of " + end + rhythm,
                "power, logger and link, whether new files match 'files', and that ingest and QC run. "
                        + ENDED_ADVICE));
    }

    /** Until its data have kept pace, the delay of their delivery is unknown, and their age is all there is. */
    private long waitingSince() {
        long since = arrivals.live() ? arrivals.lastTime() : Math.min(arrivals.lastTime(), view.end());
        for (Span excluded : view.instrument().excluded()) {
            since = excluded.end() <= now ? Math.max(since, excluded.end()) : since;
        }
        return since;
    }

    /** The longest wait that is not yet a silence. */
    private long allowance() {
        return Math.max(SHORTEST_SILENCE, usualPause() * 3 / 2 + TRANSFER);
    }

    /** Until a rhythm has been seen, files are taken to come when they are complete. */
    private long usualPause() {
        if (arrivals.live()) {
            return arrivals.usualPause();
        }
        List<LatestFiles.Entry> files = view.latestFiles().files();
        long longest = files.stream().mapToLong(LatestFiles.Entry::length).max().orElse(0);
        // A single file is more likely to be one that grows, unless it holds a day.
        boolean periodic = files.size() > 1 || Math.abs(longest - Period.DAY) <= Period.HOUR;
        return periodic ? Math.max(UNKNOWN_PAUSE, Math.min(Period.DAY, longest)) : UNKNOWN_PAUSE;
    }

    Optional<Finding> clock() {
        if (arrivals.isAhead()) {
            String text = "its last samples were stamped "
                    + rounded(-arrivals.latest().lag()) + " after they arrived";
            return Optional.of(new Finding(State.CLOCK, "clock-ahead", text, CLOCK_ADVICE));
        }
        if (isSetBack()) {
            String text = "its times have jumped back: samples arrive steadily, stamped "
                    + rounded(arrivals.older().last().lag()) + " earlier";
            return Optional.of(new Finding(State.CLOCK, "clock-behind", text, CLOCK_ADVICE));
        }
        long lag = arrivals.newest().last().lag();
        long hours = Period.hourOf(lag + Arrivals.CLOCK_TOLERANCE);
        // Files that are sent a period after their end are late by whole hours too.
        boolean wholeHours = hours > usualPause() * 3 / 2
                && arrivals.newest().lagsSteadilyBy(new Period(hours - Arrivals.CLOCK_TOLERANCE, hours + TRANSFER));
        if (wholeHours || (lag > Arrivals.ARCHIVE_AGE && isSteady(arrivals.newest()))) {
            String text = "its samples arrive steadily " + rounded(wholeHours ? hours : lag) + " after their time";
            return Optional.of(new Finding(State.CLOCK, "clock-behind", text, CLOCK_ADVICE));
        }
        return Optional.empty();
    }

    /** Whether new samples have stopped, and older ones arrive at their pace. */
    private boolean isSetBack() {
        return arrivals.older().lastTime() > arrivals.lastTime() + Arrivals.CLOCK_TOLERANCE
                && isSteady(arrivals.older());
    }

    private long setBackTime() {
        return isSetBack() ? arrivals.older().lastTime() : Period.ALWAYS.start();
    }

    private static boolean isSteady(ArrivalLog log) {
        long lag = log.last().lag();
        return log.lagsSteadilyBy(new Period(lag - TRANSFER, lag + TRANSFER));
    }

    /** A difference of clocks, in whole hours if it is nearly that. */
    private static String rounded(long difference) {
        long hours = Math.round((double) difference / Period.HOUR);
        boolean whole =
                hours > 0 && hours < 3 && Math.abs(difference - hours * Period.HOUR) <= 2 * Arrivals.CLOCK_TOLERANCE;
        return whole ? hours + " h" : Cause.duration(difference);
    }

    /** The finding for an instrument about which there is nothing else to say. */
    Finding sound() {
        String text = !arrivals.live()
                ? "its last samples are of " + Finding.time(view.end())
                        + "; it has not shown a rhythm yet, and counts as" + " silent after "
                        + Cause.duration(allowance())
                : usualPause() < TRANSFER
                        ? "its data arrive continuously"
                        : "its data arrive with pauses of " + Cause.duration(usualPause());
        long lag = arrivals.latest().lag();
        String late = arrivals.live() && lag > SHORTEST_SILENCE ? ", " + Cause.duration(lag) + " after their time" : "";
        return new Finding(State.OK, SOUND, text + late, "");
    }
}
