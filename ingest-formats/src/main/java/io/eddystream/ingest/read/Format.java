package io.eddystream.ingest.read;

import io.eddystream.ingest.source.Source;
import java.io.IOException;

/** The reader of one file format. It keeps no state of its own, since several threads use it at once. */
public interface Format {
    /** The short name that reports show, such as {@code toa5}. */
    String name();

    /** Whether the content is of this format. The file's name must play no part. */
    boolean recognises(Source source) throws IOException;

    /**
     * Streams the file's samples into blocks, in memory that does not grow with the file.
     *
     * @throws IOException if it cannot go on, after emitting the good records before that place; a {@link
     *     RefusedException} can name the place
     */
    void read(Source source, Reading reading) throws IOException;
}
