package io.eddystream.ingest.text;

import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a text file that are not blank. */
final class Head {
    /** @param number from 1, counting blank lines too */
    record Line(long number, String text) {}

    private Head() {}

    /** Leaves out a last line that is cut only because the head ends there. */
    static List<Line> lines(Source source, int most) throws IOException {
        List<Line> found = new ArrayList<>();
        Lines lines = source.headLines();
        while (found.size() < most && lines.nextFilled()) {
            if (lines.ended() || source.head().length < Source.HEAD_BYTES) {
                found.add(new Line(lines.number(), lines.text()));
            }
        }
        return found;
    }
}
