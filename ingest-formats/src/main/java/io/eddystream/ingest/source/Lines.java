package io.eddystream.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Iterates over the lines of a text without allocating an object for each. The current line is {@link #bytes} from
 * {@link #start} to {@link #end}, without its line end (LF, CRLF or CR), byte-order mark and NUL bytes. It is valid
 * until the next step. More input is read only when the buffer has no complete line, so a growing file can be followed.
 */
public final class Lines {
    public static final int MAX_LINE_BYTES = 1 << 20;

    /** Fewer NUL bytes than this after a line's text are padding; more are a lost piece of the file. */
    private static final int LOST_RUN = 16;

    private final InputStream in;
    private byte[] buffer;
    private int limit;
    private int position;
    private int start;
    private int end;
    private long number;
    private boolean ended;
    private boolean gap;
    private boolean afterReturn;
    private boolean exhausted;
    private boolean repeat;

    Lines(InputStream in, int bufferBytes) {
        this.in = in;
        this.buffer = new byte[bufferBytes];
    }

    /**
     * Steps to the next line.
     *
     * @return false at the end of the text
     * @throws InputException if the line is over {@link #MAX_LINE_BYTES}, or the packing around the text is damaged
     */
    public boolean next() throws IOException {
        if (repeat) {
            repeat = false;
            return true;
        }
        if (afterReturn && position < limit) {
            afterReturn = false;
            position += buffer[position] == '\n' ? 1 : 0;
        }
        int stop = nextStop(position);
        start = position;
        gap = false;
        if (stop < limit && buffer[stop] != 0) {
            end = stop;
            endLine(stop);
        } else if (!gather()) {
            return false;
        }
        number++;
        if (end - start >= 3 && buffer[start] == (byte) 0xEF) {
            start += buffer[start + 1] == (byte) 0xBB && buffer[start + 2] == (byte) 0xBF ? 3 : 0;
        }
        return true;
    }

    /** Steps to the next line that is not {@link #isBlank}. */
    public boolean nextFilled() throws IOException {
        while (next()) {
            if (!isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** Makes the next step give the current line once more. */
    public void again() {
        repeat = true;
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The current line's number, from 1. */
    public long number() {
        return number;
    }

    /** False for a last line without a line end, whose last value may have been cut. */
    public boolean ended() {
        return ended;
    }

    /** Whether NUL bytes stood within the line's text. Part of it may be lost, so its values cannot be trusted. */
    public boolean hasGap() {
        return gap;
    }

    /** Whether the line holds only white space and control characters. */
    public boolean isBlank() {
        for (int i = start; i < end; i++) {
            if ((buffer[i] & 0xFF) > ' ') {
                return false;
            }
        }
        return true;
    }

    public String text() {
        return text(start, end);
    }

    /** A piece of the line, read as UTF-8 where it is that and else as Windows-1252. */
    public String text(int from, int to) {
        return TextEncoding.decode(buffer, from, to);
    }

    /** The first LF, CR or NUL from here on, or the limit. */
    private int nextStop(int from) {
        int at = nextControl(from);
        while (at < limit && buffer[at] != '\n' && buffer[at] != '\r' && buffer[at] != 0) {
            at = nextControl(at + 1);
        }
        return at;
    }

    /** The first byte up to CR in value from here on, or the limit. Looks at eight bytes at a time. */
    private int nextControl(int from) {
        byte[] bytes = buffer;
        int i = from;
        for (; i + Long.BYTES <= limit; i += Long.BYTES) {
            long word = EightBytes.at(bytes, i);
            long controls = EightBytes.under(word, '\r' + 1);
            if (controls != 0) {
                return i + EightBytes.first(controls);
            }
        }
        while (i < limit && (bytes[i] & 0xFF) > '\r') {
            i++;
        }
        return i;
    }

    private void endLine(int stop) {
        ended = true;
        afterReturn = buffer[stop] == '\r';
        position = stop + 1;
    }

    /** Reads a line by the slow path, which is needed if it contains NUL bytes or extends beyond the buffer. */
    private boolean gather() throws IOException {
        end = start;
        long nuls = 0;
        while (position < limit || refill()) {
            byte next = buffer[position];
            if (afterReturn) {
                afterReturn = false;
                if (next == '\n') {
                    position++;
                    continue;
                }
            }
            if (next == '\n' || next == '\r') {
                gap |= nuls >= LOST_RUN;
                endLine(position);
                return true;
            }
            position++;
            if (next == 0) {
                int run = skipNuls();
                nuls += end > start ? 1 + run : 0;
            } else {
                gap |= nuls > 0 && (next & 0xFF) > ' ';
                buffer[end++] = next;
            }
        }
        ended = false;
        return end > start;
    }

    private int skipNuls() {
        int from = position;
        int at = from;
        while (at < limit && buffer[at] == 0) {
            at++;
        }
        position = at;
        return at - from;
    }

    private boolean refill() throws IOException {
        if (exhausted) {
            return false;
        }
        int length = end - start;
        if (length > MAX_LINE_BYTES) {
            throw new InputException("line " + (number + 1) + " is longer than the limit of 1 MiB");
        }
        System.arraycopy(buffer, start, buffer, 0, length);
        if (2 * length > buffer.length && buffer.length <= MAX_LINE_BYTES) {
            buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, MAX_LINE_BYTES + 1));
        }
        start = 0;
        end = length;
        position = length;
        limit = length;
        int count;
        try {
            count = in.read(buffer, length, buffer.length - length);
        } catch (InputException e) {
            throw new InputException("line " + (number + 1) + ": " + e.getMessage(), e);
        }
        exhausted = count < 0;
        limit += Math.max(count, 0);
        return !exhausted;
    }
}
