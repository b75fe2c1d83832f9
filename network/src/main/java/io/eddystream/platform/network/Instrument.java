package io.eddystream.platform.network;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One instrument of a site.
 *
 * @param files glob patterns, relative to the network file; none for an instrument that only uploads
 * @param setups at least one, in order of time; each starts on a whole minute
 * @param level the name under which this sonic is also reported with others
 * @param windFrom the lidar, sonic, level or weather station whose wind this lidar uses, in place of its own
 * @param excluded periods that the operator has ruled out, for this instrument or its whole site
 * @param exclusionNotes the operator's notes on those periods that have one
 */
public record Instrument(
        String site,
        String id,
        List<String> files,
        List<Setup> setups,
        @Nullable String level,
        @Nullable String windFrom,
        List<Span> excluded,
        Map<Span, String> exclusionNotes) {
    /** An instrument whose excluded periods have no notes. */
    public Instrument(
            String site,
            String id,
            List<String> files,
            List<Setup> setups,
            @Nullable String level,
            @Nullable String windFrom,
            List<Span> excluded) {
        this(site, id, files, setups, level, windFrom, excluded, Map.of());
    }

    /** An instrument that stands alone and never changes. */
    public static Instrument of(String site, String id, Setup setup) {
        return new Instrument(site, id, List.of(), List.of(setup), null, null, List.of());
    }

    /** {@code site/id}, the Kafka key of its blocks. */
    public String key() {
        return site + '/' + id;
    }

    public Kind kind() {
        return setups.get(0).model().kind();
    }

    /** The setup in force at a time, in milliseconds since 1970. */
    public Setup at(long time) {
        int index = setups.size() - 1;
        while (index > 0 && setups.get(index).from() > time) {
            index--;
        }
        return setups.get(index);
    }

    public Setup latest() {
        return setups.get(setups.size() - 1);
    }

    /** Whether the operator excluded any of this span, or changed the instrument within it. */
    public boolean ruledOut(Span span) {
        return excluded.stream().anyMatch(span::overlaps)
                || at(span.start()).from() != at(span.end() - 1).from();
    }
}
