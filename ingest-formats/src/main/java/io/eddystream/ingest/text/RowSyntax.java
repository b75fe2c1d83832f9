package io.eddystream.ingest.text;

/** How lines that are not those of a plain table, such as a sonic's telegrams, become the fields of a row. */
interface RowSyntax {
    /**
     * Adds the line's fields to an empty row. For a line that holds no sample it calls {@link Fields#skip}, and for a
     * damaged one {@link Fields#reject}.
     */
    void split(byte[] line, int from, int to, Fields row);

    /** The number in a field of a row that {@link #split} has filled. */
    default double number(Fields row, int field) {
        return row.written(field);
    }
}
