package io.eddystream.aggregate.health;

import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Judges what quality control did to the last samples of a sonic or lidar. */
final class SampleCheck {
    /** The stretch of data that is judged. */
    static final long RECENT = 20 * Period.MINUTE;

    /** Less than this says too little. */
    private static final long SHORTEST = 2 * Period.MINUTE;

    /**
     * The good gates in a mean ray, under which a lidar has no signal. A share of the gates would not do, since a sound
     * lidar has none above the boundary layer, however far its gates reach.
     */
    private static final double FEWEST_GATES = 0.5;

    private static final double MOST = 0.5;
    private static final String TRANSDUCERS = "the transducers for ice, snow, water or birds, and their heating";

    private SampleCheck() {}

    static Optional<Finding> of(InstrumentView view) {
        InputCounts recent = InputCounts.NONE;
        for (InstrumentView.Block block : view.last(RECENT)) {
            if (!view.instrument().ruledOut(Span.holding(block.minute(), Period.MINUTE))) {
                recent = recent.plus(block.counts(), 1);
            }
        }
        if (recent.duration() < SHORTEST || recent.samples() <= 0) {
            return Optional.empty();
        }
        return view.instrument().kind() == Kind.SONIC ? ofSonic(view, recent) : ofLidar(recent);
    }

    /** A sonic is at fault if it loses more than its windows can do without. */
    private static Optional<Finding> ofSonic(InstrumentView view, InputCounts recent) {
        double expected = (double) (recent.samples() + recent.absent());
        Map<String, Long> losses = new TreeMap<>(recent.dropped());
        losses.put("absent", recent.absent());
        double coverage = view.instrument().at(view.end() - 1).qc().get(QcOptions.COVERAGE);
        if (sum(losses) / expected <= 1 - Math.min(coverage, 0.9)) {
            return lostTemperature(view.total(), recent);
        }
        Map.Entry<String, Long> worst = Collections.max(losses.entrySet(), Map.Entry.comparingByValue());
        String share = Cause.percent(worst.getValue() / expected) + " of its last samples";
        return Optional.of(
                switch (worst.getKey()) {
                    case "diagnostic" ->
                        bad(
                                "diagnostic",
                                "its diagnostic word marks " + share + " as bad",
                                TRANSDUCERS + "; then 'model' and 'qc.diagnostic'");
                    case "frozen" ->
                        bad(
                                "frozen",
                                share + " repeat one value, or have a dead channel",
                                TRANSDUCERS + "; then its cable, and 'columns'");
                    case "missing" ->
                        bad(
                                "missing-values",
                                share + " have no wind",
                                TRANSDUCERS + "; then its power and cable, and 'columns'");
                    case "absent" ->
                        bad("absent-samples", "its files lack " + share, "whether the logger skips scans, and 'rate'");
                    default ->
                        bad(
                                "wild-values",
                                share + " are spikes or out of limits",
                                TRANSDUCERS + "; then 'wind-unit' and 'columns'");
                });
    }

    /** A sonic that has never logged a temperature has lost nothing. */
    private static Optional<Finding> lostTemperature(InputCounts total, InputCounts recent) {
        long lacking = recent.flagged().getOrDefault("temperature", 0L);
        long everGood = total.samples() - sum(total.dropped()) - total.flagged().getOrDefault("temperature", 0L);
        if (everGood <= 0 || lacking < MOST * recent.samples()) {
            return Optional.empty();
        }
        String text = Cause.percent((double) lacking / recent.samples())
                + " of its last samples have no usable temperature, so it gives no heat flux or stability";
        return Optional.of(bad("no-temperature", text, "the temperature's column, and 'temperature-unit'"));
    }

    private static Optional<Finding> ofLidar(InputCounts recent) {
        long good = recent.samples() - sum(recent.dropped());
        if (good >= FEWEST_GATES * sum(recent.rays())) {
            return Optional.empty();
        }
        return Optional.of(bad(
                "no-signal",
                "its last rays have no usable signal at any gate",
                "for fog; else the window for snow, dew or dirt, the wiper and the laser; then 'snr-threshold' and"
                        + " 'min-range'"));
    }

    private static Finding bad(String cause, String text, String check) {
        return new Finding(State.BAD_DATA, cause, text, check);
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
