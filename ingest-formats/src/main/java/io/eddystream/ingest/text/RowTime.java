package io.eddystream.ingest.text;

import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.Table;

/** One way in which the rows of a table get their time. */
abstract class RowTime {
    /** The column by which a row is told from other text. */
    final int column;
    /** Microseconds since 1970. */
    long time;
    /** Whether that is UTC, and not the logger's clock. */
    boolean utc;

    RowTime(int column) {
        this.column = column;
    }

    /** Reads the row's time, and returns whether it has one. */
    abstract boolean parse(Fields row);

    /** Whether the time follows from the row's position, so that a lost row must still be counted. */
    boolean counts() {
        return false;
    }

    /**
     * Hands the row that was just parsed to the table.
     *
     * @param rowIndex how many rows came before it, lost ones included
     */
    void deliver(Table table, Cells cells, long rowIndex) throws RefusedException {
        if (utc) {
            table.utc(time, cells);
        } else {
            table.logged(time, cells);
        }
    }
}
