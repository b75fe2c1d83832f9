package io.eddystream.ingest.table;

/** The row that a reader stands on. Only the cells that are asked for get decoded. */
@FunctionalInterface
public interface Cells {
    /** The number in a column, counted from 0; NaN if there is none. */
    double number(int column);
}
