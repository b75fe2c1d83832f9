package io.eddystream.ingest.text;

import static java.util.Map.entry;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The names of time zones that loggers write. */
final class ZoneNames {
    /**
     * Minutes east of UTC. Those with several common meanings are left out: CST (America or China), IST (India,
     * Ireland or Israel), BST (Britain or Bangladesh) and AST (Atlantic or Arabia).
     */
    private static final Map<String, Integer> OFFSETS = Map.ofEntries(
            entry("UTC", 0),
            entry("UT", 0),
            entry("GMT", 0),
            entry("WET", 0),
            entry("WEST", 60),
            entry("CET", 60),
            entry("MEZ", 60),
            entry("CEST", 120),
            entry("MESZ", 120),
            entry("EET", 120),
            entry("EEST", 180),
            entry("MSK", 180),
            entry("SAST", 120),
            entry("HKT", 480),
            entry("SGT", 480),
            entry("JST", 540),
            entry("KST", 540),
            entry("AWST", 480),
            entry("ACST", 570),
            entry("ACDT", 630),
            entry("AEST", 600),
            entry("AEDT", 660),
            entry("NZST", 720),
            entry("NZDT", 780),
            entry("EST", -300),
            entry("EDT", -240),
            entry("CDT", -300),
            entry("MST", -420),
            entry("MDT", -360),
            entry("PST", -480),
            entry("PDT", -420),
            entry("AKST", -540),
            entry("AKDT", -480),
            entry("HST", -600));

    private static final Pattern OTHER = Pattern.compile("[A-Z]{1,3}[SD]T|LT|[A-Z]{2}T");

    private static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();

    private ZoneNames() {}

    /** The zone with a name such as {@code Europe/Berlin}. */
    static Optional<ZoneId> region(String name) {
        return REGIONS.contains(name) ? Optional.of(ZoneId.of(name)) : Optional.empty();
    }

    /** Empty unless the abbreviation has one meaning. Its letter case does not matter. */
    static Optional<ZoneOffset> offset(String abbreviation) {
        return Optional.ofNullable(OFFSETS.get(abbreviation.toUpperCase(Locale.ROOT)))
                .map(minutes -> ZoneOffset.ofTotalSeconds(60 * minutes));
    }

    /** Whether a word without an {@link #offset} still has the form of a zone's abbreviation. */
    static boolean looksLikeZone(String word) {
        return OTHER.matcher(word).matches();
    }
}
