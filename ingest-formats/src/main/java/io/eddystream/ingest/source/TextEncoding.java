package io.eddystream.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Converts text to an encoding in which ASCII characters are single bytes. UTF-16 and UTF-32 become UTF-8. UTF-8 and
 * the legacy code pages need no conversion, so their numbers are parsed in place.
 */
final class TextEncoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLED_BYTES = 512;

    private TextEncoding() {}

    static InputStream asBytes(byte[] head, InputStream whole) {
        Charset wide = wideCharset(head);
        return wide == null ? whole : new Utf8Stream(new InputStreamReader(whole, wide));
    }

    /** UTF-8 where the bytes are that, else Windows-1252. Decided piece by piece, as some instruments mix the two. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, from, to - from, WESTERN);
        }
    }

    private static @Nullable Charset wideCharset(byte[] head) {
        if (Packing.startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (Packing.startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (Packing.startsWith(head, 0xFF, 0xFE) || mostlyAscii(head, 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return Packing.startsWith(head, 0xFE, 0xFF) || mostlyAscii(head, 1) ? StandardCharsets.UTF_16BE : null;
    }

    /** Whether most pairs of bytes are a character at this place in the pair and a zero at the other. */
    private static boolean mostlyAscii(byte[] head, int place) {
        int pairs = Math.min(head.length, SAMPLED_BYTES) / 2;
        int matches = 0;
        for (int i = 0; i < pairs; i++) {
            if (head[2 * i + place] >= '\t' && head[2 * i + 1 - place] == 0) {
                matches++;
            }
        }
        return pairs >= 2 && matches > 0.6 * pairs;
    }

    private static final class Utf8Stream extends BulkInputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer encoded = ByteBuffer.allocate(0);

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        protected int fill(byte[] into, int offset, int length) throws IOException {
            while (!encoded.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return -1;
                }
                if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, reader.read(chars, count, 1));
                }
                encoded = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            int count = Math.min(length, encoded.remaining());
            encoded.get(into, offset, count);
            return count;
        }
    }
}
