package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.util.Arrays;
import java.util.Locale;

/**
 * Reads a temperature column and converts it to kelvin. A wrong unit is reported but not corrected: values in kelvin
 * and speeds of sound overlap, so the numbers cannot show which is meant.
 */
final class TemperatureColumn {
    /** m²/s² per kelvin: the square of the speed of sound in dry air, over its temperature. */
    private static final double SOUND = 403;

    private static final int CHECKED = 64;

    private final Problems problems;
    private final int column;
    private final String label;
    private final Unit unit;
    private final double[] first = new double[CHECKED];
    private int seen;

    /** @param column -1 if there is none */
    TemperatureColumn(TableHeader header, int column, Settings settings, Problems problems) {
        this.problems = problems;
        this.column = column;
        Column described = column < 0 ? new Column("", "") : header.columns().get(column);
        boolean sound = described.words().contains("sos") || described.words().contains("sound");
        label = column < 0 ? "" : header.label(column);
        unit = settings.given(TableKeys.TEMPERATURE_UNIT)
                .flatMap(Unit::spelt)
                .or(described::knownUnit)
                .filter(known -> known.measure() == Measure.TEMPERATURE || known.measure() == Measure.SPEED)
                .orElse(sound ? Unit.METRES_A_SECOND : Unit.CELSIUS);
    }

    float kelvin(Cells cells) {
        double value = RowDecoder.measured(cells, column);
        if (seen < CHECKED && Math.abs(value) > 0) {
            first[seen++] = value;
            if (seen == CHECKED) {
                check();
            }
        }
        double kelvin = convert(value);
        return isPossible(kelvin) ? (float) kelvin : Float.NaN;
    }

    private double convert(double value) {
        double converted = unit.convert(value);
        return unit.measure() == Measure.SPEED ? converted * converted / SOUND : converted;
    }

    private static boolean isPossible(double kelvin) {
        return kelvin > 170 && kelvin < 370;
    }

    void finish() {
        if (seen > 0 && seen < CHECKED) {
            check();
        }
    }

    /** Checks whether the values fit another unit. If they fit none, the sensor is at fault and not the settings. */
    private void check() {
        Arrays.sort(first, 0, seen);
        double usual = first[seen / 2];
        double kelvin = convert(usual);
        boolean suitsAnother = Math.abs(usual) < 60 || (usual > 200 && usual < 370);
        if (suitsAnother && !isPossible(kelvin)) {
            problems.damage(
                    Problem.WHOLE_FILE,
                    String.format(
                            Locale.ROOT,
                            "the temperature in %s is about %.0f, which would be %.0f K, and is left out; set 'temperature-unit' to C, K, F,"
                                    + " or m/s for the speed of sound",
                            label,
                            usual,
                            kelvin));
        }
    }
}
