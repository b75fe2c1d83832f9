package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Decodes a weather station's rows. */
final class MetRow implements RowDecoder {
    /** The sum of the gauges as logged. It only tells rows apart; their rain is in {@link Sample#rain}. */
    private static final int LOGGED_RAIN = 0;

    /** Seconds that the row covers, which {@link MetCutter} fills in. */
    static final int INTERVAL = 1;

    static final int PRESSURE = 2;
    static final int TEMPERATURE = 3;
    static final int WIND_SPEED = 4;
    static final int WIND_DIRECTION = 5;

    private static final double LOWEST_PRESSURE = 40_000;
    private static final double HIGHEST_PRESSURE = 115_000;

    private final Problems problems;
    private final List<RainGauge> gauges = new ArrayList<>();
    private final int pressure;
    /**
     * The possible units of pressure. If the file gives none, the value decides, because only one of these is plausible
     * at the ground.
     */
    private List<Unit> pressureUnits = List.of(Unit.PASCALS, Unit.HECTOPASCALS, Unit.KILOPASCALS);

    private final TemperatureColumn thermometer;
    private final int windSpeed;
    private double windScale = 1;
    private final int windDirection;
    private final boolean radians;

    MetRow(TableHeader header, Settings settings, Problems problems) throws RefusedException {
        this.problems = problems;
        Map<Quantity, List<Integer>> roles = ColumnAssignment.ofStation(header, settings, problems);
        for (int column : roles.getOrDefault(Quantity.RAIN, List.of())) {
            gauges.add(new RainGauge(column, header, settings, problems));
        }
        pressure = only(roles, Quantity.PRESSURE);
        if (pressure >= 0) {
            header.columns()
                    .get(pressure)
                    .knownUnit()
                    .filter(unit -> unit.measure() == Measure.PRESSURE)
                    .ifPresent(unit -> pressureUnits = List.of(unit));
        }
        thermometer = new TemperatureColumn(header, only(roles, Quantity.TEMPERATURE), settings, problems);
        windSpeed = only(roles, Quantity.WIND_SPEED);
        if (windSpeed >= 0) {
            SonicRow.speedUnit(header, windSpeed, settings, problems).ifPresent(unit -> windScale = unit.convert(1));
        }
        windDirection = only(roles, Quantity.WIND_DIRECTION);
        radians = windDirection >= 0 && MetColumns.inRadians(header.columns().get(windDirection));
    }

    private static int only(Map<Quantity, List<Integer>> roles, Quantity quantity) {
        return roles.getOrDefault(quantity, List.of(-1)).get(0);
    }

    @Override
    public void decode(Cells cells, Sample sample) {
        float[] values = sample.values;
        sample.rain = gauges.stream().map(gauge -> gauge.read(cells)).toList();
        values[LOGGED_RAIN] = (float) sample.rain.stream()
                .mapToDouble(RainGauge.Value::logged)
                .filter(Double::isFinite)
                .sum();
        values[PRESSURE] = pascals(RowDecoder.measured(cells, pressure));
        values[TEMPERATURE] = thermometer.kelvin(cells);
        values[WIND_SPEED] = (float) (RowDecoder.measured(cells, windSpeed) * windScale);
        values[WIND_DIRECTION] = degrees(RowDecoder.measured(cells, windDirection));
    }

    /** A direction in [0, 360). Vanes log -180 to 180 or 0 to 540; a value such as 999 marks calm or variable wind. */
    private float degrees(double logged) {
        double degrees = radians ? Math.toDegrees(logged) : logged;
        return degrees >= -180 && degrees <= 540 ? (float) (degrees + 360) % 360 : Float.NaN;
    }

    private float pascals(double logged) {
        for (Unit unit : pressureUnits) {
            double value = unit.convert(logged);
            if (value >= LOWEST_PRESSURE && value <= HIGHEST_PRESSURE) {
                return (float) value;
            }
        }
        if (!Double.isNaN(logged)) {
            problems.note(Problem.WHOLE_FILE, "pressures outside 40-115 kPa are left out; is the header's unit right?");
        }
        return Float.NaN;
    }

    @Override
    public void finish() {
        thermometer.finish();
    }
}
