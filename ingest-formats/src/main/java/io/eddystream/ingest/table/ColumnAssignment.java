package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.SonicColumns;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Decides which columns hold an instrument's quantities. The user's choice is used first, then the file's metadata,
 * then the columns' names.
 */
final class ColumnAssignment {
    private static final List<Quantity> WIND = List.of(Quantity.U, Quantity.V, Quantity.W);
    private static final List<Quantity> SONIC =
            List.of(Quantity.U, Quantity.V, Quantity.W, Quantity.TEMPERATURE, Quantity.DIAGNOSTIC);
    private static final List<Quantity> MET = List.of(
            Quantity.RAIN, Quantity.PRESSURE, Quantity.TEMPERATURE, Quantity.WIND_SPEED, Quantity.WIND_DIRECTION);

    private ColumnAssignment() {}

    static Map<Quantity, Integer> ofSonic(TableHeader header, Settings settings, Problems problems)
            throws RefusedException {
        Map<Quantity, Integer> roles = new EnumMap<>(Quantity.class);
        Map<Quantity, List<Integer>> given = given(header, settings, SONIC);
        if (header.roles().containsKey(Quantity.U)) {
            header.roles().forEach((quantity, columns) -> roles.put(quantity, columns.get(0)));
        } else {
            roles.putAll(byName(header, given));
        }
        given.forEach((quantity, columns) -> {
            roles.remove(quantity);
            roles.values().removeAll(columns);
            columns.forEach(column -> roles.put(quantity, column));
        });
        if (!roles.keySet().containsAll(WIND)) {
            throw new RefusedException("found no sonic's u, v and w; name them under 'columns'; " + header.listing());
        }
        if (!roles.containsKey(Quantity.TEMPERATURE) && !given.containsKey(Quantity.TEMPERATURE)) {
            problems.note(
                    Problem.WHOLE_FILE,
                    "found no sonic temperature, so there is no heat flux or stability; name it under 'columns'");
        }
        return roles;
    }

    private static Map<Quantity, Integer> byName(TableHeader header, Map<Quantity, List<Integer>> given)
            throws RefusedException {
        SonicColumns names = new SonicColumns(header.columns());
        for (Quantity axis : WIND) {
            for (int column : given.getOrDefault(axis, List.of())) {
                return names.around(column);
            }
        }
        List<SonicColumns.Sonic> sonics = names.sonics();
        if (sonics.size() > 1) {
            throw new RefusedException("the table holds " + sonics.size()
                    + " sonics; say under 'columns' which u, v and w are this one's; " + header.listing());
        }
        return sonics.isEmpty() ? Map.of() : sonics.get(0).columns();
    }

    /** The columns of a weather station. Rain can have several columns, because rain in any gauge counts. */
    static Map<Quantity, List<Integer>> ofStation(TableHeader header, Settings settings, Problems problems)
            throws RefusedException {
        Map<Quantity, List<Integer>> roles = new EnumMap<>(Quantity.class);
        roles.putAll(header.roles().isEmpty() ? MetColumns.candidates(header.columns()) : header.roles());
        Map<Quantity, List<Integer>> given = given(header, settings, MET);
        roles.putAll(given);
        roles.keySet().retainAll(MET);
        for (Quantity quantity : MET) {
            List<Integer> columns = roles.getOrDefault(quantity, List.of());
            if (columns.size() > 1 && quantity != Quantity.RAIN) {
                String names = columns.stream().limit(5).map(header::label).collect(Collectors.joining(", "));
                problems.note(
                        Problem.WHOLE_FILE,
                        quantity.label() + " is not read, since it could be any of " + names
                                + "; name one under 'columns'");
                roles.remove(quantity);
            }
        }
        roles.values().removeIf(List::isEmpty);
        if (roles.isEmpty()) {
            throw new RefusedException("found no rain, pressure, temperature or wind speed; name them under 'columns'; "
                    + header.listing());
        }
        return roles;
    }

    /** The columns that the user named. A quantity that the user switched off has an empty list. */
    private static Map<Quantity, List<Integer>> given(TableHeader header, Settings settings, List<Quantity> wanted)
            throws RefusedException {
        Map<String, String> named = settings.given(TableKeys.COLUMNS).orElse(Map.of());
        Map<Quantity, List<Integer>> given = new EnumMap<>(Quantity.class);
        for (Quantity quantity : wanted) {
            String name = named.get(quantity.label());
            if (name != null) {
                given.put(
                        quantity,
                        name.equals(TableKeys.NO_COLUMN) ? List.of() : List.of(header.find(quantity.label(), name)));
            }
        }
        return given;
    }
}
