package io.eddystream.ingest.read;

import io.eddystream.platform.network.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file says about itself, for {@code inspect} and {@code init}. */
public final class Description {
    /** The name of the fact that identifies one instrument: a serial number, or a station and table. */
    public static final String IDENTITY = "identity";
    /** The name of the fact that gives the label of a model which writes such files, among others of its maker. */
    public static final String LIKELY_MODEL = "likely model";
    /** The name of the fact that is present if the file states the zone of its times. */
    public static final String TIME_ZONE = "time zone";
    /** The name of the fact that is present if the rows have times, but no date. */
    public static final String PARTIAL_TIME = "times";

    /** A key of the network file without which the file cannot be read, with a possible value. */
    public record Need(String key, String example, String reason) {}

    /**
     * @param role the key under {@code columns} that it would be read as; can be empty
     * @param mean of its numbers as logged; NaN if it has none
     */
    public record Column(String name, String unit, String role, long count, double mean) {}

    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Need> needs = new LinkedHashMap<>();
    private @Nullable Model model;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;
    private double rate = Double.NaN;

    /** Something from the header that a user would want to see, such as {@code scan type}. */
    public void fact(String name, String value) {
        if (!value.isBlank()) {
            facts.put(name, value.strip());
        }
    }

    public Map<String, String> facts() {
        return Collections.unmodifiableMap(facts);
    }

    public void need(Need need) {
        needs.putIfAbsent(need.key(), need);
    }

    public List<Need> needs() {
        return List.copyOf(needs.values());
    }

    public void column(Column column) {
        columns.add(column);
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    /** The model that probably wrote the file. */
    public void model(Model likely) {
        model = likely;
    }

    public Optional<Model> model() {
        return Optional.ofNullable(model);
    }

    /** Widens the time span to hold this time, in microseconds since 1970. */
    public void covers(long time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    public boolean hasTimes() {
        return first <= last;
    }

    public long first() {
        return first;
    }

    public long last() {
        return last;
    }

    /** Sets the number of records per second. */
    public void rate(double hertz) {
        rate = hertz;
    }

    /** Records per second; NaN if unknown. */
    public double rate() {
        return rate;
    }
}
