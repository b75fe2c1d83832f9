package io.eddystream.ingest.arm;

import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.table.Cells;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/**
 * Presents netCDF variables as the rows of a table. A variable is read when it is first needed, many rows at a time.
 */
final class SeriesCells implements Cells {
    private static final int ROWS_AT_A_TIME = 2048;
    /** ARM's tests for a missing value, and for one under or over the valid range. */
    private static final int FAILED = 0b111;

    private final Group root;
    private final List<Variable> series;
    private final double[][] values;
    private final int[] firstRows;
    private int row;

    SeriesCells(Group root, List<Variable> series) {
        this.root = root;
        this.series = series;
        values = new double[series.size()][0];
        firstRows = new int[series.size()];
    }

    /** @param next no earlier than the last */
    SeriesCells at(int next) {
        row = next;
        return this;
    }

    @Override
    public double number(int column) {
        if (row >= firstRows[column] + values[column].length) {
            try {
                values[column] = read(series.get(column));
                firstRows[column] = row;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values[column][row - firstRows[column]];
    }

    /** Reads the next rows. ARM's flags and limits are not applied to rain, because rain above the valid range is still rain. */
    private double[] read(Variable variable) throws IOException {
        int count = Math.min(ROWS_AT_A_TIME, variable.rows() - row);
        if (variable.name().contains("precip")) {
            return variable.readUnlimited(row, count);
        }
        double[] read = variable.read(row, count);
        Optional<Variable> flags = ArmMetFormat.series(root, "qc_" + variable.name(), variable.rows());
        if (flags.isPresent()) {
            double[] bits = flags.get().read(row, count);
            for (int i = 0; i < count; i++) {
                read[i] = ((int) bits[i] & FAILED) == 0 ? read[i] : Double.NaN;
            }
        }
        return read;
    }
}
