package io.eddystream.ingest.text;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.TableKeys;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The order of the numbers in a date that does not begin with a four-digit year. */
enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    /** A file can start this many days from the date in its name. */
    private static final int NEAR_DAYS = 2;

    /** Its value of {@code date-order}. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The orders in which a table's dates can be read: the user's, the only one that gives valid dates, or those that
     * agree with the file's name. Where there are several, they give the same first date.
     *
     * @param rows the first rows, which have their date in the fields from {@code first} to {@code last}
     */
    static List<DateOrder> of(List<Fields> rows, int first, int last, TimeClues clues) throws RefusedException {
        Map<DateOrder, Long> starts = new EnumMap<>(DateOrder.class);
        Map<DateOrder, Integer> valid = new EnumMap<>(DateOrder.class);
        boolean needsOrder = false;
        String example = "";
        for (DateOrder order : values()) {
            TimestampParser parser = new TimestampParser(order);
            parser.sixDigitDates = true;
            for (Fields row : rows) {
                if (parser.parse(row, first, last) && parser.hasDate) {
                    if (starts.putIfAbsent(order, parser.micros) == null) {
                        needsOrder |= parser.needsOrder;
                        example = row.text(first);
                    }
                    valid.merge(order, 1, Integer::sum);
                }
            }
        }
        int most = valid.values().stream().max(Integer::compare).orElse(0);
        starts.keySet().removeIf(order -> valid.getOrDefault(order, 0) <= most - Math.min(2, rows.size()));
        List<DateOrder> named = starts.entrySet().stream()
                .filter(start -> clues.nameIsNear(start.getValue(), NEAR_DAYS))
                .map(Map.Entry::getKey)
                .toList();
        Optional<DateOrder> given = clues.settings.given(TableKeys.DATE_ORDER).map(DateOrder::labelled);
        if (given.isPresent()) {
            if (!named.isEmpty() && !named.contains(given.get())) {
                clues.note("'date-order' is " + given.get().label() + ", but the date in the file's name suggests "
                        + named.get(0).label());
            }
            return List.of(given.get());
        }
        if (starts.size() == 1) {
            return List.copyOf(starts.keySet());
        }
        if (!needsOrder && (named.isEmpty() || named.contains(DAY_FIRST))) {
            return List.of(DAY_FIRST);
        }
        if (named.stream().map(starts::get).distinct().count() == 1) {
            clues.note("the date " + Problem.quote(example) + " is read as "
                    + LocalDate.EPOCH.plusDays(Math.floorDiv(starts.getOrDefault(named.get(0), 0L), Micros.DAY))
                    + ", which agrees with the file's name; 'date-order' overrides this");
            return named;
        }
        String choices = starts.keySet().stream().map(DateOrder::label).collect(Collectors.joining(" or "));
        DateOrder guess = starts.keySet().iterator().next();
        clues.undecided(
                TableKeys.DATE_ORDER,
                guess.label(),
                "the date " + Problem.quote(example) + " can be read in several ways; set 'date-order' to " + choices);
        return List.of(guess);
    }

    private static DateOrder labelled(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
