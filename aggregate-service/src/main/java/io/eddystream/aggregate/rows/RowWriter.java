package io.eddystream.aggregate.rows;

import org.jspecify.annotations.Nullable;

/** Takes a table cell by cell. A failure to write is an {@link java.io.UncheckedIOException}. */
public interface RowWriter {
    /** Null or empty is a missing value. */
    RowWriter text(@Nullable String text);

    /** Words joined by {@code |}. */
    RowWriter words(String joined);

    RowWriter integer(long value);

    /** To six significant digits. NaN and infinity are missing values. */
    RowWriter number(double value);

    /** Centimetres, written as metres. {@link Integer#MIN_VALUE} is a missing value. */
    RowWriter height(int centimetres);

    /** Milliseconds since 1970, written in ISO 8601. */
    RowWriter time(long millis);

    void endRow();
}
