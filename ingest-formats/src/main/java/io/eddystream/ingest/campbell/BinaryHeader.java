package io.eddystream.ingest.campbell;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.InputException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.text.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The lines of text before a binary table's data.
 *
 * @param bytes where the data begin
 */
record BinaryHeader(List<List<String>> lines, int bytes) {

    static boolean begins(Source source, String format) {
        String mark = '"' + format + "\",";
        byte[] head = source.head();
        return head.length > mark.length()
                && new String(head, 0, mark.length(), StandardCharsets.ISO_8859_1).equals(mark);
    }

    /** Fills the array from the data, as far as they go, and returns how many bytes that took. */
    static int read(InputStream data, byte[] into, long offset) throws IOException {
        try {
            return data.readNBytes(into, 0, into.length);
        } catch (InputException e) {
            throw new RefusedException(Problem.offset(offset), String.valueOf(e.getMessage()));
        }
    }

    static BinaryHeader of(Source source, int count) throws RefusedException {
        String head = new String(source.head(), StandardCharsets.ISO_8859_1);
        List<List<String>> lines = new ArrayList<>();
        int start = 0;
        while (lines.size() < count) {
            int end = head.indexOf('\n', start);
            if (end < 0) {
                throw new RefusedException(
                        Problem.line(lines.size() + 1L), "the header is cut short, or is over the limit of 64 KiB");
            }
            // A file transfer in text mode also changes these bytes in the binary data, and that cannot be repaired.
            if (!head.startsWith("\r", end - 1) || head.startsWith("\r", end - 2)) {
                throw new RefusedException(
                        "the line ends were changed, as by a transfer in text mode, which also spoils"
                                + " the binary data; copy the file again as binary");
            }
            lines.add(Fields.commaSeparated(head.substring(start, end)));
            start = end + 1;
        }
        return new BinaryHeader(lines, start);
    }
}
