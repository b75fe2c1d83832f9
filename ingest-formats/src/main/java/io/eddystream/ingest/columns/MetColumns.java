package io.eddystream.ingest.columns;

import io.eddystream.ingest.columns.Unit.Measure;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a weather station's quantities by their usual names. */
public final class MetColumns {
    private static final Pattern RAIN = Pattern.compile("(.* |daily|total)?(rain|precip|prcp|ppt).*");
    private static final Pattern PRESSURE =
            Pattern.compile("(bp|pa|patm|p air|baro\\w*|(air|atm|atmos|atmospheric|amb)? ?pres(s|sure)?)( .*)?");
    private static final Pattern TEMPERATURE =
            Pattern.compile("(air ?t(emp\\w*|c|f)?|t ?air|ta|t amb|temp(erature)?(?= mean| avg|$))( .*)?");
    private static final Pattern WIND_SPEED = Pattern.compile(
            "((mean|avg) )?(ws|wspd|wspeed|w sp(ee)?d|wi?nd ?(sp(ee)?d|vel(ocity)?)|ff)(avg|mean)?( .*)?");
    private static final Pattern WIND_DIRECTION =
            Pattern.compile("((mean|avg) )?(wd|wdir|w dir|wi?nd ?dir(ection)?|wind from direction)(avg|mean)?( .*)?");
    private static final Pattern RADIANS = Pattern.compile("(.* )?rad(ians?)?");
    private static final Pattern NOT_A_READING = Pattern.compile(
            "\\b(qc|flag|code|std|stdev|stddev|sd|sdu|sigma|peak|max|min|tmx|tmn|gust|cell|duration|hits|yesterday)\\b");
    private static final Pattern RUNNING_TOTAL = Pattern.compile("cum|\\b(acc|running|since|ytd)\\b");
    private static final Pattern PERIOD =
            Pattern.compile("(\\b|rain|precip)(daily|(to)?day|24 ?h|week|month|year|annual|season)");

    private MetColumns() {}

    /** The columns, by position from 0, that could hold each quantity. */
    public static Map<Quantity, List<Integer>> candidates(List<Column> columns) {
        // In the flux networks' tables P is precipitation and PA is pressure; elsewhere P can be pressure.
        boolean hasPa = columns.stream().anyMatch(column -> column.squeezed().matches("pa\\d*"));
        Map<Quantity, List<Integer>> found = new EnumMap<>(Quantity.class);
        for (int i = 0; i < columns.size(); i++) {
            Optional<Quantity> quantity = quantity(columns.get(i), hasPa);
            if (quantity.isPresent()) {
                found.computeIfAbsent(quantity.get(), q -> new ArrayList<>()).add(i);
            }
        }
        // The total of a day or a year is used only if no other column has the rain.
        List<Integer> gauges = found.getOrDefault(Quantity.RAIN, new ArrayList<>());
        if (gauges.stream().anyMatch(column -> !coversPeriod(columns.get(column)))) {
            gauges.removeIf(column -> coversPeriod(columns.get(column)));
        }
        return found;
    }

    /** Whether a rain column's name says that it is a running total. */
    public static boolean accumulates(Column column) {
        return RUNNING_TOTAL.matcher(String.join(" ", column.words())).find();
    }

    /** Whether a column's name says that it covers a day or a longer period. */
    public static boolean coversPeriod(Column column) {
        return PERIOD.matcher(String.join(" ", column.words())).find();
    }

    /** Whether a direction's unit or name says that it is in radians. */
    public static boolean inRadians(Column column) {
        Column unit = column.unit().isBlank() ? column : new Column(column.unit(), "");
        return RADIANS.matcher(String.join(" ", unit.words())).matches();
    }

    private static Optional<Quantity> quantity(Column column, boolean hasPa) {
        String name = String.join(" ", column.words());
        Measure measure = column.knownUnit().map(Unit::measure).orElse(null);
        boolean plainP = name.matches("p( [\\d ]+)?");
        if (NOT_A_READING.matcher(name).find()) {
            return Optional.empty();
        }
        if (RAIN.matcher(name).matches() || (plainP && (hasPa || measure == Measure.DEPTH))) {
            return Optional.of(Quantity.RAIN);
        }
        if (coversPeriod(column)) {
            return Optional.empty();
        }
        if (PRESSURE.matcher(name).matches() || (plainP && measure == Measure.PRESSURE)) {
            return Optional.of(Quantity.PRESSURE);
        }
        if (TEMPERATURE.matcher(name).matches()) {
            return Optional.of(Quantity.TEMPERATURE);
        }
        if (WIND_DIRECTION.matcher(name).matches()) {
            return Optional.of(Quantity.WIND_DIRECTION);
        }
        return WIND_SPEED.matcher(name).matches() ? Optional.of(Quantity.WIND_SPEED) : Optional.empty();
    }
}
