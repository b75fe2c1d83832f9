package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.turbulence.api.Edr;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The keys and defaults in the docs' tables. A table counts if it has a column "Option" or "Key". A row can list several
 * keys, with their defaults in the same order and a comma between them. A number can be followed by its unit.
 */
public final class DocumentedKeys {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern NUMBER = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?: \\S+)?");

    private record Row(String place, String key, String fallback) {}

    private final List<Row> rows = new ArrayList<>();

    /** Adds the tables directly under a heading, or all tables of the page if the heading is empty. */
    public DocumentedKeys read(String page, String heading) throws IOException {
        return read(page, heading, "Default");
    }

    /** As above, with the defaults in another column. A row whose cell there is empty does not apply. */
    public DocumentedKeys read(String page, String heading, String defaultColumn) throws IOException {
        String place = "docs/" + page + " (" + heading + ")";
        int before = rows.size();
        boolean inSection = heading.isEmpty();
        List<String> header = List.of();
        for (String line : Files.readAllLines(Path.of("../docs", page))) {
            if (line.matches("#+ .*")) {
                inSection = heading.isEmpty() || line.replaceFirst("#+ ", "").equals(heading);
            } else if (!inSection || !line.startsWith("|")) {
                header = List.of();
            } else if (header.isEmpty()) {
                header = cells(line);
            } else {
                addRow(place, header, cells(line), defaultColumn);
            }
        }
        assertThat(rows).as("rows of keys in " + place).hasSizeGreaterThan(before);
        return this;
    }

    private void addRow(String place, List<String> header, List<String> cells, String defaultColumn) {
        int keyColumn = Math.max(header.indexOf("Option"), header.indexOf("Key"));
        String defaults = header.contains(defaultColumn) ? cells.get(header.indexOf(defaultColumn)) : "";
        if (keyColumn < 0 || (defaults.isEmpty() && !defaultColumn.equals("Default"))) {
            return;
        }
        List<String> keys = CODE.matcher(cells.get(keyColumn))
                .results()
                .map(key -> key.group(1))
                .toList();
        String[] each = defaults.split(", ");
        for (int i = 0; i < keys.size(); i++) {
            rows.add(new Row(place, keys.get(i), each.length == keys.size() ? each[i] : defaults));
        }
    }

    private static List<String> cells(String line) {
        return Arrays.stream(line.substring(1).split("(?<!\\\\)\\|", -1))
                .map(String::strip)
                .toList();
    }

    /**
     * Every difference between the tables and the code, in both directions.
     *
     * @param otherNames keys that the parser reads without a {@link Key}
     * @param otherDefaults defaults that the code keeps outside the key
     */
    public List<String> differences(
            Collection<Key<?>> keys, Collection<String> otherNames, Map<Key<?>, Object> otherDefaults) {
        Set<String> declared = new TreeSet<>(otherNames);
        keys.forEach(key -> declared.add(key.name()));
        List<String> differences = new ArrayList<>();
        declared.stream()
                .filter(name -> rows.stream().noneMatch(row -> row.key().equals(name)))
                .forEach(name -> differences.add(
                        "no table has `" + name + "`; add it to " + rows.get(0).place()));
        for (Row row : rows) {
            Optional<String> fallback = keys.stream()
                    .filter(key -> key.name().equals(row.key()))
                    .findFirst()
                    .flatMap(key -> key.fallback()
                            .<Object>map(value -> value)
                            .or(() -> Optional.ofNullable(otherDefaults.get(key))))
                    .flatMap(DocumentedKeys::written);
            if (!declared.contains(row.key())) {
                differences.add(row.place() + " has `" + row.key() + "`, which is not declared");
            } else if (!agrees(row.fallback(), fallback)) {
                differences.add(row.place() + " gives `" + row.key() + "` the default '" + row.fallback()
                        + "', but the code has " + fallback.orElse("none"));
            }
        }
        return differences;
    }

    /** Where the code has no fixed default, the docs can explain in words, but cannot give a bare number. */
    private static boolean agrees(String documented, Optional<String> declared) {
        Matcher number = NUMBER.matcher(documented);
        if (declared.isEmpty()) {
            return !number.matches();
        }
        return declared.get().equals(number.matches() ? number.group(1) : documented.replace("`", ""));
    }

    private static Optional<String> written(Object value) {
        if (value instanceof Settings) {
            return Optional.empty();
        } else if (value instanceof Number number) {
            return Optional.of(new BigDecimal(Float.toString(number.floatValue()))
                    .stripTrailingZeros()
                    .toPlainString());
        } else if (value instanceof Edr.Limits limits) {
            return Optional.of(
                    List.of(limits.light(), limits.moderate(), limits.severe()).toString());
        } else if (value instanceof Boolean flag) {
            return Optional.of(flag ? "on" : "off");
        }
        return Optional.of(value.equals(List.of()) ? "None" : value.toString());
    }
}
