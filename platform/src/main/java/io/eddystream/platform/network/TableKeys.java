package io.eddystream.platform.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings of an instrument whose files are tables: sonics and weather stations. */
public final class TableKeys {
    /** A column's name, or its position from 1, by the quantity that it holds. */
    public static final Key<Map<String, String>> COLUMNS = Key.of("columns", TableKeys::columns);
    /** Samples a second. */
    public static final Key<Double> RATE = Key.number("rate", 0.00001, 1000);

    static final List<Key<?>> ALL = List.of(COLUMNS, RATE);

    private TableKeys() {}

    private static Map<String, String> columns(Value map) {
        Map<String, String> columns = new LinkedHashMap<>();
        map.entries(List.of("u", "v", "w", "temperature", "diagnostic", "rain", "pressure", "wind-speed"))
                .forEach((quantity, column) -> columns.put(quantity, column.text()));
        return columns;
    }
}
