package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sonic's samples as they were logged, before quality control. A recording holds its own copy of the samples, and is
 * immutable.
 */
public final class SonicRecording {
    /** K. A lower median means that the temperature is not in kelvin. */
    private static final double COLDEST = 150;

    /** m/s. A faster median wind is in another unit. */
    private static final double FASTEST = 100;

    private final List<SonicMinute> minutes;
    private final Exclusions exclusions;

    private SonicRecording(List<SonicMinute> minutes, Exclusions exclusions) {
        this.minutes = minutes;
        this.exclusions = exclusions;
    }

    /**
     * Evenly spaced samples of the wind in m/s, in the sonic's own right-handed axes with w upward. NaN marks a missing
     * sample.
     *
     * @param start the time of the first sample
     * @param rate samples a second
     */
    public static SonicRecording of(Instant start, double rate, double[] u, double[] v, double[] w) {
        float[] temperature = new float[u.length];
        Arrays.fill(temperature, Float.NaN);
        return of(
                start,
                new SonicSeries(rate, Series.floats(u), Series.floats(v), Series.floats(w), temperature),
                new float[0]);
    }

    /**
     * Evenly spaced samples of the wind, and of the sonic temperature in kelvin.
     *
     * @param diagnostic each sample's diagnostic word; empty if none was logged
     */
    public static SonicRecording of(Instant start, SonicSeries series, float[] diagnostic) {
        int size = series.size();
        Arguments.within("rate", series.rate(), 0.01, 1000, "Hz");
        Arguments.sameLength("v", series.v().length, "u", size);
        Arguments.sameLength("w", series.w().length, "u", size);
        Arguments.sameLength("temperature", series.temperature().length, "u", size);
        if (diagnostic.length > 0) {
            Arguments.sameLength("diagnostic", diagnostic.length, "u", size);
        }
        double temperature = Arguments.median(series.temperature());
        Arguments.require(
                !(temperature < COLDEST), "the median temperature is " + temperature + ", but must be in kelvin");
        double speed = Math.hypot(Arguments.median(series.u()), Arguments.median(series.v()));
        Arguments.require(!(speed > FASTEST), "the median wind is " + speed + ", but must be in m/s");
        long first = Arguments.micros(start);
        long[] times = new long[size];
        Arrays.setAll(times, i -> first + Math.round(i * 1e6 / series.rate()));
        return ofMinutes(MinuteIndex.cut(
                times,
                (minute, micros, from, to) -> new SonicMinute(
                        minute,
                        micros,
                        series.copy(from, to),
                        diagnostic.length == 0 ? diagnostic : Arrays.copyOfRange(diagnostic, from, to),
                        Double.NaN,
                        Double.NaN)));
    }

    /** Samples with their own time stamps, as the readers give them. Their arrays are kept, and must not be changed. */
    public static SonicRecording ofMinutes(List<SonicMinute> minutes) {
        List<SonicMinute> filled =
                minutes.stream().filter(minute -> minute.micros().length > 0).toList();
        Arguments.require(!filled.isEmpty(), "the recording has no samples");
        return new SonicRecording(filled, Exclusions.NONE);
    }

    /** A copy in which no window that overlaps this time gives a value, as for rain. */
    public SonicRecording excluding(TimeRange range, Reason reason) {
        return new SonicRecording(minutes, exclusions.plus(range, reason));
    }

    /** The minutes after quality control. */
    MinuteIndex<SonicMinute> screen(SonicChecks checks) {
        List<SonicMinute> screened = new ArrayList<>();
        for (SonicMinute raw : minutes) {
            SonicSeries samples = raw.samples().copy(0, raw.samples().size());
            checks.apply(samples, raw.diagnostic());
            screened.add(
                    new SonicMinute(raw.minute(), raw.micros(), samples, new float[0], raw.height(), raw.bearing()));
        }
        return new MinuteIndex<>(screened, SonicMinute::minute);
    }

    Exclusions exclusions() {
        return exclusions;
    }
}
