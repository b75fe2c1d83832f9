package io.eddystream.ingest.table;

/** The cells of the reader's current row. A cell is decoded only when it is requested. */
@FunctionalInterface
public interface Cells {
    /** The number in a column, counted from 0; NaN if there is none. */
    double number(int column);

    /** The status word in a column. Unlike a measurement, text can give it in hexadecimal. */
    default double word(int column) {
        return number(column);
    }

    /** The text in a column; empty in a format that holds only numbers. */
    default String text(int column) {
        return "";
    }
}
