package io.eddystream.platform.network;

import io.eddystream.turbulence.api.Edr;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Settings that every instrument can have. */
public final class CommonKeys {
    /** The logger's offset from UTC, or its zone. */
    public static final Key<ZoneId> CLOCK = Key.of("clock", CommonKeys::clock);
    /** Metres above ground. For a lidar it is that of the lens, and is added to every gate's height. */
    public static final Key<Double> HEIGHT = Key.number("height", 0, 2000);
    /** Degrees from true north of a sonic's reference direction, or of a lidar's azimuth 0. */
    public static final Key<Double> AZIMUTH = Key.number("azimuth", -180, 360);

    /** The EDR from which turbulence is light, moderate and severe. Sonics and lidars have it. */
    public static final Key<Edr.Limits> EDR_LIMITS =
            Key.of("edr-limits", CommonKeys::edrLimits).orElse(Edr.Limits.ICAO);

    static final List<Key<?>> ALL = List.of(CLOCK, HEIGHT, AZIMUTH);

    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)?\\s*([+-]?)(\\d{1,2})(?::?(\\d{2}))?");

    private CommonKeys() {}

    private static Edr.Limits edrLimits(Value value) {
        List<Double> limits =
                value.items().stream().map(limit -> limit.number(0.001, 2)).toList();
        if (limits.size() != 3 || limits.get(0) >= limits.get(1) || limits.get(1) >= limits.get(2)) {
            throw value.error("give three rising limits, for light, moderate and severe, such as [0.1, 0.2, 0.45]");
        }
        return new Edr.Limits(limits.get(0), limits.get(1), limits.get(2));
    }

    private static ZoneId clock(Value value) {
        String text = value.text().replace('\u2212', '-');
        Matcher offset = OFFSET.matcher(text.toUpperCase(Locale.ROOT));
        try {
            if (offset.matches()) {
                int sign = offset.group(1).equals("-") ? -1 : 1;
                int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
                return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes);
            }
            return text.equalsIgnoreCase("UTC") ? ZoneOffset.UTC : ZoneId.of(text);
        } catch (DateTimeException e) {
            throw value.error("'" + text + "' is neither an offset like '-07:00' nor a zone like Europe/Berlin");
        }
    }
}
