package io.eddystream.ingest.isfs;

import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.table.Cells;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Presents variables by time and sample as the rows of a table. A variable is read when it is first needed, many times
 * at once.
 */
final class SampleCells implements Cells {
    private static final int VALUES_AT_A_TIME = 4096;

    private final List<Variable> variables;
    private final double[][] values;
    private final int[] firstTimes;
    private final int[] endTimes;
    private int time;
    private int sample;
    private int samples = 1;

    SampleCells(List<Variable> variables) {
        this.variables = variables;
        values = new double[variables.size()][0];
        firstTimes = new int[variables.size()];
        endTimes = new int[variables.size()];
    }

    /** Goes to one of the samples of a time, which must be no earlier than the last. */
    void moveTo(int itsTime, int itsSample, int ofSamples) {
        time = itsTime;
        sample = itsSample;
        samples = ofSamples;
    }

    /** Whether a variable has a new value in this row. One that is slower than the rows repeats its values. */
    boolean isFresh(int column) {
        int length = variables.get(column).rowLength();
        return sample * length % samples < length;
    }

    @Override
    public double number(int column) {
        Variable variable = variables.get(column);
        int length = variable.rowLength();
        if (time >= variable.rows()) {
            return Double.NaN;
        }
        if (time >= endTimes[column]) {
            int count = Math.min(VALUES_AT_A_TIME / length, variable.rows() - time);
            try {
                values[column] = variable.read(time, count);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            firstTimes[column] = time;
            endTimes[column] = time + count;
        }
        return values[column][(time - firstTimes[column]) * length + sample * length / samples];
    }
}
