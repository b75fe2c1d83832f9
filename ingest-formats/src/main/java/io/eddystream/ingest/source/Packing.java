package io.eddystream.ingest.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The kind of compression or archive, recognised from the first bytes. File names can mislead: a WINDCUBE's {@code .7z}
 * is LZMA or xz.
 */
public enum Packing {
    NONE("plain"),
    GZIP("gzip"),
    XZ("xz"),
    LZMA("LZMA"),
    BZIP2("bzip2"),
    ZIP("zip"),
    SEVEN_Z("7z"),
    TAR("tar"),
    ZSTANDARD("Zstandard"),
    RAR("RAR");

    private static final int TAR_MAGIC_AT = 257;

    private final String label;

    Packing(String label) {
        this.label = label;
    }

    public static Packing of(byte[] head) {
        if (startsWith(head, 0x1F, 0x8B)) {
            return GZIP;
        } else if (startsWith(head, 0xFD, '7', 'z', 'X', 'Z', 0)) {
            return XZ;
        } else if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 'P', 'K', 5, 6)) {
            return ZIP;
        } else if (startsWith(head, '7', 'z', 0xBC, 0xAF, 0x27, 0x1C)) {
            return SEVEN_Z;
        } else if (startsWith(head, 'B', 'Z', 'h') && holds(head, 4, "1AY&SY")) {
            return BZIP2;
        } else if (startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)) {
            return ZSTANDARD;
        } else if (startsWith(head, 'R', 'a', 'r', '!', 0x1A, 7)) {
            return RAR;
        } else if (holds(head, TAR_MAGIC_AT, "ustar\0") || holds(head, TAR_MAGIC_AT, "ustar  \0")) {
            return TAR;
        }
        return isLzma(head) ? LZMA : NONE;
    }

    String label() {
        return label;
    }

    static boolean startsWith(byte[] head, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= head.length || head[i] != (byte) magic[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(byte[] head, int at, String text) {
        return head.length >= at + text.length()
                && new String(head, at, text.length(), StandardCharsets.ISO_8859_1).equals(text);
    }

    /** LZMA has no magic number: a byte of properties, a round dictionary size, a length or -1, and then a zero. */
    private static boolean isLzma(byte[] head) {
        if (head.length < 14 || head[0] == 0 || (head[0] & 0xFF) > 224 || head[13] != 0) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        int dictionary = header.getInt(1);
        long length = header.getLong(5);
        boolean round =
                dictionary != 0 && dictionary % 4096 == 0 && (head[0] == 0x5D || Integer.bitCount(dictionary) <= 2);
        return round && (length == -1 || (length > 0 && length < 1L << 40));
    }
}
