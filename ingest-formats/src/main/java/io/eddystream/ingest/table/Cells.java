package io.eddystream.ingest.table;

/** The cells of the reader's current row. A cell is decoded only when it is requested. */
@FunctionalInterface
public interface Cells {
    /** The number in a column, counted from 0; NaN if there is none. */
    double number(int column);
}
