package io.eddystream.ingest.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the sonics in a table. A sonic is three columns whose names differ only in the axis, such as {@code Ux_2m},
 * {@code Uy_2m} and {@code Uz_2m}; the rest of those names is its tag, which picks its temperature and diagnostic word.
 */
public final class SonicColumns {
    private static final int MOST_SONICS = 100;
    private static final List<List<String>> AXES = List.of(List.of("ux", "uy", "uz"), List.of("u", "v", "w"));
    private static final List<List<String>> BARE_AXES = List.of(List.of("vx", "vy", "vz"), List.of("x", "y", "z"));
    private static final Set<String> DERIVED =
            Set.of("std", "stdev", "sd", "sig", "cov", "var", "max", "min", "tot", "turb", "qc", "inc", "acc", "accel");
    private static final Set<String> SONIC = Set.of("sonic", "son", "csat", "sa", "sat", "anemometer");
    private static final Set<String> FILLER =
            Set.of("wind", "speed", "velocity", "of", "u", "m", "s", "ms", "c", "k", "deg", "degc", "smp", "raw");
    private static final Set<String> SONIC_TEMPERATURE = Set.of("ts", "tsonic", "tson", "sos", "sound", "sonictemp");
    private static final Set<String> TEMPERATURE = Set.of("t", "tc", "tv", "temp", "temperature");
    private static final Pattern DIAGNOSTIC = Pattern.compile("(sonic|csat)?(diag(nostics?)?|status)(sonic|csat|sat)?");
    private static final Set<String> DIAGNOSTIC_FILLER = Set.of("type", "word", "code", "address");
    /** Words for a diagnostic word that are too general unless the name also has the sonic. */
    private static final Set<String> FLAG = Set.of("warning", "warnings", "flag", "flags", "error", "err");

    private static final Set<String> GAS = Set.of("co", "ch", "irga", "ga", "li", "gas");

    /** One sonic's columns, by position from 0. */
    public record Sonic(List<String> tag, Map<Quantity, Integer> columns) {}

    private final List<List<String>> names;

    public SonicColumns(List<Column> columns) {
        names = columns.stream().map(SonicColumns::words).toList();
    }

    /** The words of a name, without the number of the analogue input in LI-COR's {@code Aux 1 - U}. */
    private static List<String> words(Column column) {
        List<String> words = column.wordsWithoutUnit();
        if (!Collections.disjoint(words, DERIVED)) {
            return List.of();
        }
        return words.size() > 2 && words.get(0).equals("aux") ? words.subList(2, words.size()) : words;
    }

    /** The table's sonics, in the order of their columns. */
    public List<Sonic> sonics() {
        List<Sonic> winds = winds(AXES);
        List<Sonic> found = winds.isEmpty() ? winds(BARE_AXES) : winds;
        return found.stream().map(wind -> completed(wind, found.size() == 1)).toList();
    }

    /** The sonic that has this wind column, or else the temperature and diagnostic word of a table's only sonic. */
    public Map<Quantity, Integer> around(int column) {
        List<Sonic> sonics = sonics();
        return sonics.stream()
                .map(Sonic::columns)
                .filter(columns -> columns.containsValue(column))
                .findFirst()
                .orElseGet(() -> sonics.isEmpty()
                        ? completed(new Sonic(List.of(), Map.of()), true).columns()
                        : Map.of());
    }

    private List<Sonic> winds(List<List<String>> spellings) {
        Map<List<String>, List<Integer>> positions = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            positions.computeIfAbsent(names.get(i), name -> new ArrayList<>()).add(i);
        }
        List<Sonic> found = new ArrayList<>();
        for (int i = 0; i < names.size() && found.size() < MOST_SONICS; i++) {
            for (List<String> axes : spellings) {
                List<String> name = names.get(i);
                int at = name.indexOf(axes.get(0));
                if (at < 0) {
                    continue;
                }
                // Where names repeat, the second u goes with the second v and w.
                int nth = positions.getOrDefault(name, List.of()).indexOf(i);
                List<Integer> v = positions.getOrDefault(replaced(name, at, axes.get(1)), List.of());
                List<Integer> w = positions.getOrDefault(replaced(name, at, axes.get(2)), List.of());
                if (nth < Math.min(v.size(), w.size())) {
                    found.add(new Sonic(
                            tag(name, axes::contains),
                            Map.of(Quantity.U, i, Quantity.V, v.get(nth), Quantity.W, w.get(nth))));
                }
            }
        }
        return found;
    }

    private Sonic completed(Sonic wind, boolean alone) {
        Map<Quantity, Integer> columns = new EnumMap<>(Quantity.class);
        columns.putAll(wind.columns());
        // A tag can itself hold such a word, as the tower's in "tc.2m.t1" does.
        Predicate<String> temperature = word -> SONIC_TEMPERATURE.contains(word) || TEMPERATURE.contains(word);
        Predicate<List<String>> itsTemperature = name -> tag(name, temperature).equals(tag(wind.tag(), temperature))
                && wind.columns().values().stream().map(names::get).noneMatch(name::equals);
        first(itsTemperature.and(SonicColumns::isSonicTemperature))
                .or(() -> alone ? only(SonicColumns::isSonicTemperature) : Optional.empty())
                .or(() -> only(itsTemperature.and(name -> !Collections.disjoint(name, TEMPERATURE))))
                .ifPresent(column -> columns.put(Quantity.TEMPERATURE, column));

        Predicate<List<String>> itsWord = name -> isDiagnostic(name)
                && tag(name, word -> DIAGNOSTIC.matcher(word).matches() || DIAGNOSTIC_FILLER.contains(word))
                        .equals(wind.tag());
        // Beside a gas analyser, a plain "diag" could be either instrument's.
        boolean plainIsSafe = !wind.tag().isEmpty() || names.stream().allMatch(n -> Collections.disjoint(n, GAS));
        first(itsWord.and(SonicColumns::namesSonic))
                .or(() -> alone ? only(name -> isDiagnostic(name) && namesSonic(name)) : Optional.empty())
                .or(() -> plainIsSafe ? only(itsWord) : Optional.empty())
                .or(() -> only(name -> !Collections.disjoint(name, FLAG)
                        && !Collections.disjoint(name, SONIC)
                        && tag(name, FLAG::contains).equals(wind.tag())))
                // METEK's own header is "state;x;y;z;T".
                .or(() -> alone && names.contains(List.of("x")) ? only(List.of("state")::equals) : Optional.empty())
                .ifPresent(column -> columns.put(Quantity.DIAGNOSTIC, column));
        return new Sonic(wind.tag(), columns);
    }

    private static boolean isSonicTemperature(List<String> name) {
        return !Collections.disjoint(name, SONIC_TEMPERATURE)
                || (namesSonic(name) && !Collections.disjoint(name, TEMPERATURE));
    }

    /** Whether a column holds a diagnostic word. The data byte that accompanies Gill's status address does not. */
    private static boolean isDiagnostic(List<String> name) {
        return name.stream().anyMatch(DIAGNOSTIC.asMatchPredicate())
                && Collections.disjoint(name, GAS)
                && Collections.disjoint(name, List.of("val", "value", "data"));
    }

    private static boolean namesSonic(List<String> name) {
        return name.stream().anyMatch(word -> SONIC.contains(word) || word.contains("sonic") || word.contains("sat"));
    }

    private static List<String> tag(List<String> name, Predicate<String> quantity) {
        return name.stream()
                .filter(word -> !quantity.test(word) && !FILLER.contains(word) && !SONIC.contains(word))
                .toList();
    }

    private static List<String> replaced(List<String> name, int at, String word) {
        List<String> other = new ArrayList<>(name);
        other.set(at, word);
        return other;
    }

    private Optional<Integer> first(Predicate<List<String>> wanted) {
        return matching(wanted).stream().findFirst().filter(i -> Collections.frequency(names, names.get(i)) == 1);
    }

    private Optional<Integer> only(Predicate<List<String>> wanted) {
        List<Integer> found = matching(wanted);
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private List<Integer> matching(Predicate<List<String>> wanted) {
        return IntStream.range(0, names.size())
                .filter(i -> wanted.test(names.get(i)))
                .boxed()
                .toList();
    }
}
