package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a sonic's rows. */
final class SonicRow implements RowDecoder {
    static final int U = 0;
    static final int V = 1;
    static final int W = 2;
    static final int TEMPERATURE = 3;
    static final int DIAGNOSTIC = 4;

    private static final int CHECKED = 64;
    /**
     * A METEK uSonic-3 MP's status has 14 digits, of which the first is 0. Only the last four count unusable paths; the
     * others give the protocol and the heating, and are dropped because a float cannot hold them all.
     */
    private static final double LONG_STATUS = 1e12;

    private static final Pattern RATIO_IN_BRACKETS =
            Pattern.compile("[(\\[]([^()\\[\\]/]{1,20}/[^()\\[\\]]{1,20})[)\\]]");

    private final int[] columns = new int[3];
    private final double[] scales = new double[3];
    private final int diagnostic;
    private final TemperatureColumn thermometer;
    /** Null if the user or the header gives the unit. */
    private final @Nullable WindUnitColumn unitColumn;

    private final boolean boost;
    /** How many more rows to check, while the wind has no unit and all its values have been whole numbers. */
    private int unchecked;

    private double largest;

    SonicRow(TableHeader header, Setup setup, Problems problems) throws RefusedException {
        Settings settings = setup.settings();
        Map<Quantity, Integer> roles = ColumnAssignment.ofSonic(header, settings, problems);
        Quantity[] axes = {Quantity.U, Quantity.V, Quantity.W};
        boolean hasUnit = false;
        for (int axis = U; axis <= W; axis++) {
            columns[axis] = roles.getOrDefault(axes[axis], -1);
            Optional<Unit> unit = speedUnit(header, columns[axis], settings, problems);
            scales[axis] = unit.orElse(Unit.METRES_A_SECOND).convert(1);
            unchecked = unit.isEmpty() ? CHECKED : unchecked;
            hasUnit |= unit.isPresent();
        }
        int lastWind = Math.max(columns[U], Math.max(columns[V], columns[W]));
        unitColumn = hasUnit ? null : new WindUnitColumn(header, lastWind, setup.model());
        boolean geographic = settings.given(TableKeys.AXES)
                .or(() -> header.settings().given(TableKeys.AXES))
                .equals(Optional.of(TableKeys.GEOGRAPHIC));
        scales[V] *= setup.model().isLeftHanded() && !geographic ? -1 : 1;
        diagnostic = roles.getOrDefault(Quantity.DIAGNOSTIC, -1);
        thermometer = new TemperatureColumn(header, roles.getOrDefault(Quantity.TEMPERATURE, -1), settings, problems);
        boost = settings.given(TableKeys.W_BOOST).orElse(false);
    }

    /** Empty if neither the user nor the file names one. */
    static Optional<Unit> speedUnit(TableHeader header, int index, Settings settings, Problems problems)
            throws RefusedException {
        Column column = header.columns().get(index);
        Optional<Unit> unit =
                settings.given(TableKeys.WIND_UNIT).flatMap(Unit::spelt).or(column::knownUnit);
        if (unit.isPresent() && unit.get().measure() == Measure.VOLTAGE) {
            throw new RefusedException(header.label(index) + " is a voltage; convert it to m/s, or set 'wind-unit' if"
                    + " the header is wrong");
        }
        unit = unit.filter(known -> known.measure() == Measure.SPEED);
        Matcher inName = RATIO_IN_BRACKETS.matcher(column.name());
        String written = column.unit().isBlank() && inName.find() ? inName.group(1) : column.unit();
        if (unit.isEmpty() && !written.isBlank()) {
            problems.note(
                    Problem.WHOLE_FILE,
                    "the wind's unit " + Problem.quote(written) + " is unknown and is taken as m/s; set 'wind-unit'");
        }
        return unit;
    }

    @Override
    public void decode(Cells cells, Sample sample) throws RefusedException {
        float[] values = sample.values;
        double u = RowDecoder.measured(cells, columns[U]);
        double v = RowDecoder.measured(cells, columns[V]);
        double w = RowDecoder.measured(cells, columns[W]);
        Optional<Unit> unit = unitColumn == null ? Optional.empty() : unitColumn.in(cells);
        if (unit.isPresent()) {
            u = unit.get().convert(u);
            v = unit.get().convert(v);
            w = unit.get().convert(w);
        } else if (unchecked > 0 && !Double.isNaN(u + v + w)) {
            checkUnit(u, v, w);
        }
        values[U] = (float) (u * scales[U]);
        values[V] = (float) (v * scales[V]);
        values[W] = (float) ((boost ? boosted(w) : w) * scales[W]);
        values[TEMPERATURE] = thermometer.kelvin(cells);
        double word = diagnostic < 0 ? Double.NaN : cells.word(diagnostic);
        word = word >= LONG_STATUS && word < 100 * LONG_STATUS ? word % 10_000 : word;
        values[DIAGNOSTIC] = (int) word == -9999 || word == -99_999 ? Float.NaN : (float) word;
    }

    /** Refuses wind in whole numbers without a unit. No sonic reports whole m/s, but several report whole cm/s. */
    private void checkUnit(double u, double v, double w) throws RefusedException {
        if (u != Math.rint(u) || v != Math.rint(v) || w != Math.rint(w)) {
            unchecked = 0;
            return;
        }
        largest = Math.max(largest, Math.abs(u) + Math.abs(v) + Math.abs(w));
        if (--unchecked == 0 && largest > 20) {
            throw new RefusedException(
                    "the wind has no unit and is in whole numbers, as cm/s or mm/s would be; set 'wind-unit'");
        }
    }

    @Override
    public void finish() {
        thermometer.finish();
    }

    /** Corrects the w of a WindMaster with firmware 2329.x, x under 700 (EddyPro, gill_wm_w_boost.f90). */
    private static double boosted(double w) {
        return w * (w > 0 ? 1.166 : 1.289);
    }
}
