package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.LoggerClock;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.RayGroup;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Converts the rays of one file to the conventions of a {@link LidarBlock}, and emits a block for each minute. */
final class RayCutter implements AutoCloseable {
    /** The instant within a ray that its time stamp refers to. */
    enum TimeReference {
        MIDDLE,
        END
    }

    private static final long EARLIEST = Instant.parse("1995-01-01T00:00:00Z").toEpochMilli() * 1000;
    private static final long LATEST = Instant.parse("2199-01-01T00:00:00Z").toEpochMilli() * 1000;
    /**
     * How many consecutive rays must come faster than the dwell allows before a note is made. One is too few, because
     * time stamps jitter.
     */
    private static final int FAST_RAYS_BEFORE_NOTE = 3;

    private final Reading reading;
    private final Instrument instrument;
    private final LoggerClock clock;
    private final TimeReference stamp;
    private final String placeName;
    private final List<RayGroupBuffer> groups = new ArrayList<>();
    private final List<ResolvedProbe> resolved = new ArrayList<>();
    private final Map<Long, Integer> partsByMinute = new HashMap<>();
    private long minute = Long.MIN_VALUE;
    private int part;
    private int bytes;
    private boolean unsent;
    private long previous = Long.MIN_VALUE;
    private double previousDwell;
    private int hasty;
    private boolean dwellDoubted;

    /** @param sign the user's {@code velocity-sign}; empty if there is none */
    private record ResolvedProbe(GateLayout layout, Setup setup, ProbeSettings probe, double north, String sign) {}

    /**
     * @param zone that of the file's times, unless the user gives a {@code clock}
     * @param placeName what {@link RawRay#place} counts, such as {@code line}
     */
    RayCutter(Reading reading, Instrument instrument, ZoneId zone, TimeReference stamp, String placeName) {
        this.reading = reading;
        this.instrument = instrument;
        this.clock = new LoggerClock(instrument, zone);
        this.stamp = stamp;
        this.placeName = placeName;
        reading.onFlush(this::emit);
    }

    /** Copies the ray into its block, or reports why it is lost. The ray's velocities can change. */
    void add(GateLayout layout, RawRay ray) {
        if (ray.time < EARLIEST || ray.time > LATEST) {
            lose(ray, "its time is not between 1995 and 2198; was the clock set?");
            return;
        }
        if (!(Math.abs(ray.azimuth) <= 720 && ray.elevation >= -90 && ray.elevation <= 270)) {
            lose(ray, "azimuth " + ray.azimuth + " and elevation " + ray.elevation + " are no direction");
            return;
        }
        long stamped = clock.toUtc(ray.time);
        if (stamped == LoggerClock.UNKNOWN) {
            lose(ray, clock.fault());
            return;
        }
        ResolvedProbe settings = resolve(layout, instrument.at(Math.floorDiv(stamped, 1000)));
        double dwell = settings.probe().dwell();
        long time = stamp == TimeReference.END ? stamped - Math.round(dwell * 500_000) : stamped;
        checkPace(ray, time, dwell);

        RayGroupBuffer group = groupFor(settings);
        if (Math.floorDiv(time, Micros.MINUTE) != minute
                || time < previous
                || bytes + group.bytesOfNextRay() > Blocks.MAX_SAMPLE_BYTES) {
            startBlock(Math.floorDiv(time, Micros.MINUTE));
            group = groupFor(settings);
        }
        if (settings.sign().equals(ray.positiveToward ? "away" : "toward")) {
            ray.negate();
        }
        boolean pastZenith = ray.elevation > 90;
        bytes += group.bytesOfNextRay();
        group.add(
                (int) (time - minute * Micros.MINUTE),
                bearing(ray.azimuth + settings.north() + (pastZenith ? 180 : 0)),
                (float) (pastZenith ? 180 - ray.elevation : ray.elevation + 0.0),
                ray);
        previous = time;
        unsent = true;
        reading.count(1);
        reading.description().covers(time);
    }

    @Override
    public void close() {
        emit();
    }

    private void lose(RawRay ray, String cause) {
        reading.problems().damage(placeName + " " + ray.place, "a ray is lost: " + cause);
    }

    private void checkPace(RawRay ray, long time, double dwell) {
        double step = previous == Long.MIN_VALUE ? Double.POSITIVE_INFINITY : (time - previous) / 1e6;
        if (step < 0) {
            String cause = String.format(Locale.ROOT, "the clock steps back by %.2f s; rays keep their times", -step);
            reading.problems().note(placeName + " " + ray.place, cause);
        }
        hasty = step >= 0 && step < 0.9 * Math.min(dwell, previousDwell) - 0.01 ? hasty + 1 : 0;
        previousDwell = dwell;
        if (hasty == FAST_RAYS_BEFORE_NOTE && !dwellDoubted) {
            dwellDoubted = true;
            String cause = String.format(
                    Locale.ROOT,
                    "rays come %.2f s apart, so the dwell of %.2f s cannot be right; set 'pulse-rate' or 'dwell'",
                    step,
                    dwell);
            reading.problems().note(Problem.WHOLE_FILE, cause);
        }
    }

    private ResolvedProbe resolve(GateLayout layout, Setup setup) {
        for (int i = 0; i < resolved.size(); i++) {
            ResolvedProbe known = resolved.get(i);
            if (known.layout() == layout && known.setup().from() == setup.from()) {
                return known;
            }
        }
        if (resolved.size() == 8) {
            resolved.clear();
        }
        double north = setup.settings()
                .given(CommonKeys.AZIMUTH)
                .or(() -> layout.stated(CommonKeys.AZIMUTH))
                .orElse(0.0);
        String sign = setup.settings().given(LidarKeys.VELOCITY_SIGN).orElse("");
        ResolvedProbe fresh =
                new ResolvedProbe(layout, setup, ProbeSettings.resolve(setup.settings(), layout), north, sign);
        resolved.add(fresh);
        return fresh;
    }

    private RayGroupBuffer groupFor(ResolvedProbe settings) {
        for (int i = 0; i < groups.size(); i++) {
            if (groups.get(i).suits(settings.layout(), settings.probe())) {
                return groups.get(i);
            }
        }
        RayGroupBuffer group = new RayGroupBuffer(settings.layout(), settings.probe());
        groups.add(group);
        return group;
    }

    private void startBlock(long itsMinute) {
        emit();
        groups.removeIf(RayGroupBuffer::isEmpty);
        if (groups.size() > 2) {
            groups.clear();
        }
        groups.forEach(RayGroupBuffer::clear);
        minute = itsMinute;
        part = partsByMinute.merge(itsMinute, 1, Integer::sum) - 1;
        bytes = 0;
    }

    /**
     * Emits the current block with its rays so far. The block stays open, and is emitted again if more rays are added.
     */
    private void emit() {
        if (!unsent) {
            return;
        }
        unsent = false;
        List<RayGroup> packed = groups.stream()
                .filter(group -> !group.isEmpty())
                .map(RayGroupBuffer::pack)
                .toList();
        BlockId id = reading.blockId(instrument, minute * (Micros.MINUTE / 1000), part);
        reading.emit(id, new LidarBlock(id, packed));
    }

    /** An angle as a bearing in [0, 360), also after rounding to a float. */
    private static float bearing(double degrees) {
        float wrapped = (float) (degrees - 360 * Math.floor(degrees / 360));
        return wrapped < 360 ? wrapped : 0;
    }
}
