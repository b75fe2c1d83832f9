package io.eddystream.ingest.read;

import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Setup;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/**
 * Converts the times in one file from the logger's clock to UTC. Both are microseconds since 1970; the logger's are
 * counted as if its clock were UTC. Pass the times in the file's order: when summer time ends, one hour occurs twice,
 * and only the order shows which is meant.
 */
public final class LoggerClock {
    /** The result for a time that cannot be converted; {@link #fault} says why. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    private final Instrument instrument;
    private final ZoneId unlessGiven;
    private long minute = UNKNOWN;
    private long offset;
    private long previous = UNKNOWN;
    private String fault = "";

    /** @param unlessGiven the zone that the file names, else UTC; the instrument's {@code clock} takes precedence */
    public LoggerClock(Instrument instrument, ZoneId unlessGiven) {
        this.instrument = instrument;
        this.unlessGiven = unlessGiven;
    }

    public long toUtc(long local) {
        long itsMinute = Math.floorDiv(local, Micros.MINUTE);
        if (itsMinute != minute) {
            minute = itsMinute;
            offset = offsetIn(itsMinute * Micros.MINUTE);
        }
        if (offset == UNKNOWN) {
            return UNKNOWN;
        }
        previous = local - offset;
        return previous;
    }

    /** Why the last {@link #UNKNOWN} was returned. */
    public String fault() {
        return fault;
    }

    private long offsetIn(long local) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(local / Micros.SECOND, 0, ZoneOffset.UTC);
        ZoneId zone = zoneAt(time);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() == 1) {
            return offsets.get(0).getTotalSeconds() * Micros.SECOND;
        }
        for (ZoneOffset pass : offsets) {
            long candidate = pass.getTotalSeconds() * Micros.SECOND;
            long step = local - candidate - previous;
            if (previous != UNKNOWN && step > -Micros.MINUTE && step <= Micros.HOUR) {
                return candidate;
            }
        }
        fault = time + (offsets.isEmpty() ? " does not exist in " : " comes twice in ") + zone
                + "; if the logger ignores summer time, give 'clock' as a fixed offset";
        return UNKNOWN;
    }

    private ZoneId zoneAt(LocalDateTime time) {
        List<Setup> setups = instrument.setups();
        for (int i = setups.size() - 1; i > 0; i--) {
            ZoneId zone = zoneOf(setups.get(i));
            if (!time.atZone(zone)
                    .toInstant()
                    .isBefore(Instant.ofEpochMilli(setups.get(i).from()))) {
                return zone;
            }
        }
        return zoneOf(setups.get(0));
    }

    private ZoneId zoneOf(Setup setup) {
        return setup.settings().given(CommonKeys.CLOCK).orElse(unlessGiven);
    }
}
