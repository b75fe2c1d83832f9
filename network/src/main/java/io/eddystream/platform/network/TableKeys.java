package io.eddystream.platform.network;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings of an instrument whose files are tables: sonics and weather stations. */
public final class TableKeys {
    /** In {@link #COLUMNS}: do not look for this quantity. */
    public static final String NO_COLUMN = "none";

    /** In {@link #AXES}: u points east and v north. */
    public static final String GEOGRAPHIC = "geographic";

    /** A column's name, or its position from 1, by the quantity that it holds. */
    public static final Key<Map<String, String>> COLUMNS = Key.of("columns", TableKeys::columns);
    /** Samples a second. */
    public static final Key<Double> RATE = Key.number("rate", 0.00001, 1000);
    /** Where a file's name holds its time. */
    public static final Key<FileTime> FILE_TIME = Key.of("file-time", FileTime::parse);
    /** How to read a date like 01/02/2024. */
    public static final Key<String> DATE_ORDER = Key.choice("date-order", "day-first", "month-first", "year-first");
    /** What a time column of plain numbers holds. */
    public static final Key<String> TIME_FORMAT =
            Key.choice("time-format", "unix", "seconds-since-1990", "seconds-since-1904", "seconds", "hhmmss", "hhmm");
    /** Whether a sonic's time stamps are those of measurement, or of the rows' arrival at a computer. */
    public static final Key<String> TIME_STAMPS = Key.choice("time-stamps", "auto", "exact", "arrival");
    /** The array to read from a Campbell file of mixed arrays. */
    public static final Key<Integer> ARRAY_ID = Key.integer("array-id", 0, 1023);
    /** The unit of the temperature column. {@code m/s} means that it holds a sonic's speed of sound. */
    public static final Key<String> TEMPERATURE_UNIT = Key.choice("temperature-unit", "C", "K", "F", "C/100", "m/s");

    public static final Key<String> WIND_UNIT = Key.choice("wind-unit", "m/s", "cm/s", "mm/s", "km/h", "knots", "mph");
    public static final Key<String> RAIN_UNIT = Key.choice("rain-unit", "mm", "in", "mm/h", "in/h");
    /** Whether the rain column is a running total. Without it, the column's name and values decide. */
    public static final Key<Boolean> RAIN_ACCUMULATES = Key.flag("rain-accumulates");
    /**
     * Whether a Gill sonic's u lies along its north spar or along a pair of transducers, or whether any sonic's wind was
     * already rotated to east and north.
     */
    public static final Key<String> AXES = Key.choice("axes", "spar", "axis", TableKeys.GEOGRAPHIC);
    /** Whether to correct w for the WindMaster firmware that reports it too small. */
    public static final Key<Boolean> W_BOOST = Key.flag("w-boost");

    static final List<Key<?>> OF_SONICS = List.of(
            COLUMNS,
            RATE,
            FILE_TIME,
            DATE_ORDER,
            TEMPERATURE_UNIT,
            WIND_UNIT,
            AXES,
            W_BOOST,
            TIME_FORMAT,
            TIME_STAMPS,
            ARRAY_ID);
    static final List<Key<?>> OF_STATIONS = List.of(
            COLUMNS,
            RATE,
            FILE_TIME,
            DATE_ORDER,
            TEMPERATURE_UNIT,
            WIND_UNIT,
            RAIN_UNIT,
            RAIN_ACCUMULATES,
            TIME_FORMAT,
            ARRAY_ID);

    private static final List<String> QUANTITIES = List.of(
            "time", "u", "v", "w", "temperature", "diagnostic", "rain", "pressure", "wind-speed", "wind-direction");

    private TableKeys() {}

    private static Map<String, String> columns(Value map) {
        Map<String, String> columns = new LinkedHashMap<>();
        map.entries(QUANTITIES).forEach((quantity, value) -> {
            String column = value.text();
            if (column.matches("-\\d+|0+")) {
                throw value.error("positions count from 1");
            }
            if (!column.equals(NO_COLUMN) && columns.containsValue(column)) {
                throw value.error("column '" + column + "' is already given for another quantity");
            }
            columns.put(quantity, column);
        });
        return Collections.unmodifiableMap(columns);
    }
}
