package io.eddystream.ingest.netcdf;

import java.io.IOException;

/**
 * Returns a large variable row by row. It reads many rows at once, so that a compressed chunk is not decompressed for
 * each row.
 */
public final class Slabs {
    private static final int SLAB_VALUES = 500_000;

    private final Variable variable;
    private final double[] row;
    private double[] slab = new double[0];
    private int first;
    private int count;

    /** @param variable one whose rows are not empty, and are known to be short */
    public Slabs(Variable variable) {
        this.variable = variable;
        this.row = new double[variable.rowLength()];
    }

    /** The row's values, in an array that the next call reuses. */
    public double[] row(int index) throws IOException {
        if (index < first || index >= first + count) {
            int wanted = Math.max(1, Math.min(SLAB_VALUES / row.length, variable.rows() - index));
            slab = variable.read(index, wanted);
            first = index;
            count = wanted;
        }
        System.arraycopy(slab, (index - first) * row.length, row, 0, row.length);
        return row;
    }
}
