package io.eddystream.ingest.table;

import io.eddystream.ingest.read.RefusedException;

/** Extracts a sample's values from a row, in the units and signs that blocks use. */
interface RowDecoder {
    void decode(Cells cells, Sample sample) throws RefusedException;

    /** Called at the end of the file, which can come before the units were checked. */
    default void finish() {}

    /** A measurement as logged, or NaN for infinity and for the numbers that loggers write in place of none. */
    static double measured(Cells cells, int column) {
        double value = column < 0 ? Double.NaN : cells.number(column);
        if (Math.abs(value) < 6999) {
            return value;
        }
        boolean marker = Math.abs(value) == 7999 || value == -6999 || value == -99_999 || (long) value == -9999;
        return marker || Double.isInfinite(value) ? Double.NaN : value;
    }
}
