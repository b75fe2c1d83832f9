package io.eddystream.ingest.formats;

import io.eddystream.ingest.read.Format;
import java.util.List;
import java.util.stream.Stream;

/** Every format, in the order in which they are asked whether they recognise a file. */
final class Registry {
    /** Formats that name themselves, or have a header of their own. */
    private static final List<Format> TABLES = List.of();

    /** The lidars' formats, and their files that cannot give ε. */
    private static final List<Format> LIDARS = List.of();

    /** Any table of numbers, which therefore comes last. */
    private static final List<Format> OTHERS = List.of();

    static final List<Format> FORMATS =
            Stream.of(TABLES, LIDARS, OTHERS).flatMap(List::stream).toList();

    private Registry() {}
}
