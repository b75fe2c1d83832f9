package io.eddystream.aggregate.rows;

import org.jspecify.annotations.Nullable;

/** Receives a table cell by cell. A failure to write throws an {@link java.io.UncheckedIOException}. */
public interface RowWriter {
    /** Writes a text. Null or an empty text is a missing value. */
    RowWriter text(@Nullable String text);

    /** Words joined by {@code |}. */
    RowWriter words(String joined);

    RowWriter integer(long value);

    /** Writes a number to six significant digits. NaN and infinity are missing values. */
    RowWriter number(double value);

    /** Centimetres, written as metres. {@link Integer#MIN_VALUE} is a missing value. */
    RowWriter height(int centimetres);

    /** Milliseconds since 1970, written in ISO 8601. */
    RowWriter time(long millis);

    void endRow();
}
