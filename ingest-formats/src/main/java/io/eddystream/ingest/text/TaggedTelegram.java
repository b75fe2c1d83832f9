package io.eddystream.ingest.text;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Splits a line of tags and values into the prefix's fields and the values of the wanted tags. */
final class TaggedTelegram implements RowSyntax {
    /** A TriSonica writes values of about -99 in place of those that it lacks. */
    private static final double LACKING = -99;

    private final TelegramPrefix prefix;
    private final byte[] wanted;
    private final List<byte[]> known;
    private final boolean metek;
    private final Problems problems;
    private final int[] starts;
    private final int[] ends;

    /**
     * @param wanted tags of one letter each
     * @param known the tags with which a telegram can begin
     * @param metek whether a letter and a colon before the first tag give the kind of message
     */
    TaggedTelegram(TelegramPrefix prefix, List<String> wanted, Set<String> known, boolean metek, Problems problems) {
        this.prefix = prefix;
        this.wanted = String.join("", wanted).getBytes(StandardCharsets.US_ASCII);
        this.known = known.stream()
                .map(tag -> tag.getBytes(StandardCharsets.US_ASCII))
                .toList();
        this.metek = metek;
        this.problems = problems;
        starts = new int[wanted.size()];
        ends = new int[wanted.size()];
    }

    @Override
    public void split(byte[] line, int from, int to, Fields row) {
        int start = start(line, from, to);
        if (start < 0) {
            row.reject("the line is not a whole telegram");
            return;
        }
        int kind = metek && line[start + 1] == ':' ? line[start] : 0;
        int found = findValues(line, kind == 0 ? start : start + 2, to);
        if (kind == 'E') {
            row.reject(
                    "the sonic reports " + Problem.quote(new String(line, start, to - start, StandardCharsets.UTF_8)));
        } else if (kind != 0 && found == 0 && ("MHD".indexOf(kind) < 0 || isAnalogue(line, start + 2, to))) {
            row.skip(); // Analogue inputs, the sonic's own clock, or the answer to a command.
        } else if (found != wanted.length || !prefix.addTo(row, line, from, start)) {
            row.reject("the line is not one whole telegram");
        } else {
            for (int i = 0; i < wanted.length; i++) {
                row.add(starts[i], ends[i]);
            }
            if (kind == 'D') {
                problems.note(Problem.WHOLE_FILE, "the sonic reports a fault of its heater; its samples are kept");
            }
        }
    }

    private static boolean isAnalogue(byte[] line, int at, int to) {
        return at + 1 < to && isLetter(line[at]) && line[at + 1] >= '0' && line[at + 1] <= '9';
    }

    /** The place of the kind of message or of the first tag, or -1. At least one byte follows it. */
    private int start(byte[] line, int from, int to) {
        for (int i = from; i < to - 1; i++) {
            if (isLetter(line[i]) && (i == from || !isWordByte(line[i - 1]))) {
                int end = endOfWord(line, i, to);
                if ((metek && end == i + 1 && line[i] <= 'Z' && line[end] == ':') || isKnown(line, i, end)) {
                    return i;
                }
            }
        }
        return -1;
    }

    private boolean isKnown(byte[] line, int from, int to) {
        for (byte[] tag : known) {
            if (Arrays.equals(line, from, to, tag, 0, tag.length)) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many of the wanted tags have a value, or -1 if one occurs twice, as in two joined telegrams. */
    private int findValues(byte[] line, int from, int to) {
        Arrays.fill(starts, -1);
        int found = 0;
        int i = from;
        while (i < to) {
            if (!isLetter(line[i])) {
                i++;
                continue;
            }
            int tag = i;
            i = endOfWord(line, i, to);
            int index = i == tag + 1 ? indexOf(line[tag]) : -1;
            i += i < to && line[i] == ',' ? 1 : 0;
            while (i < to && (line[i] == ' ' || line[i] == '=' || line[i] == ':')) {
                i++;
            }
            int value = i;
            while (i < to && line[i] > ' ' && line[i] != ',' && line[i] != ';' && line[i] != '"') {
                i++;
            }
            if (index >= 0 && starts[index] >= 0) {
                return -1;
            }
            if (index >= 0 && i > value) {
                starts[index] = value;
                ends[index] = i;
                found++;
            }
        }
        return found;
    }

    private int indexOf(byte tag) {
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i] == tag) {
                return i;
            }
        }
        return -1;
    }

    private static int endOfWord(byte[] line, int from, int to) {
        int i = from;
        while (i < to && isWordByte(line[i])) {
            i++;
        }
        return i;
    }

    private static boolean isWordByte(byte character) {
        return isLetter(character) || (character >= '0' && character <= '9');
    }

    private static boolean isLetter(byte character) {
        return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    }

    @Override
    public double number(Fields row, int field) {
        double value = row.written(field);
        return !metek && field >= prefix.columns().size() && value <= LACKING ? Double.NaN : value;
    }
}
