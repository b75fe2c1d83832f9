package io.eddystream.ingest.text;

import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a text file that are not blank. */
final class FirstLines {
    /** @param number from 1, counting blank lines too */
    record NumberedLine(long number, String text) {}

    private FirstLines() {}

    /** Leaves out a last line that is cut only because the head ends there. */
    static List<NumberedLine> lines(Source source, int most) throws IOException {
        List<NumberedLine> found = new ArrayList<>();
        Lines lines = source.headLines();
        while (found.size() < most && lines.nextFilled()) {
            if (lines.ended() || source.head().length < Source.HEAD_BYTES) {
                found.add(new NumberedLine(lines.number(), lines.text()));
            }
        }
        return found;
    }
}
