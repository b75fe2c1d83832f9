package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The header of a netCDF-3 file: big-endian lists of dimensions, attributes and variables, padded to four bytes. */
final class ClassicHeader {
    /** The count of records in a file that was written as a stream. */
    static final long UNCOUNTED = -1;

    private static final int MAX_BYTES = 4 << 20;
    private static final int MAX_RANK = 32;
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;

    /** @param shape begins with 0 for a variable that has a row in each record */
    record VariableEntry(String name, int[] shape, Attributes attributes, ClassicType type, long begin) {
        boolean inRecords() {
            return shape.length > 0 && shape[0] == 0;
        }
    }

    final long records;
    final Attributes attributes;
    final List<VariableEntry> variables = new ArrayList<>();

    private final DataInputStream in;
    private final int version;
    private long allowed = MAX_BYTES;

    private ClassicHeader(DataInputStream in) throws IOException {
        this.in = in;
        version = in.readInt() & 0xFF;
        records = version == 5 ? in.readLong() : in.readInt();
        int[] dimensions = new int[listLength(DIMENSIONS)];
        for (int i = 0; i < dimensions.length; i++) {
            name();
            dimensions[i] = count(Integer.MAX_VALUE);
        }
        attributes = attributes();
        for (int i = listLength(VARIABLES); i > 0; i--) {
            variables.add(variable(dimensions));
        }
    }

    static ClassicHeader read(InputStream in) throws IOException {
        try {
            return new ClassicHeader(new DataInputStream(in));
        } catch (EOFException e) {
            throw new InputException("the netCDF file is cut short within its header", e);
        }
    }

    private VariableEntry variable(int[] dimensions) throws IOException {
        String name = name();
        int[] shape = new int[count(MAX_RANK)];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = dimensions[count(dimensions.length - 1)];
        }
        Attributes own = attributes();
        ClassicType type = ClassicType.of(in.readInt());
        in.skipNBytes(version == 5 ? 8 : 4); // Its size, which overflows for large variables.
        long begin = version == 1 ? in.readInt() : in.readLong();
        if (begin < 0 || begin > 1L << 50) {
            throw damaged();
        }
        return new VariableEntry(name, shape, own, type, begin);
    }

    private Attributes attributes() throws IOException {
        Map<String, Object> values = new HashMap<>();
        for (int i = listLength(ATTRIBUTES); i > 0; i--) {
            String name = name();
            ClassicType type = ClassicType.of(in.readInt());
            int count = count(MAX_BYTES);
            byte[] bytes = padded(count * type.bytes);
            if (type == ClassicType.CHAR) {
                values.put(name, new String(bytes, StandardCharsets.UTF_8));
            } else {
                ByteBuffer data = ByteBuffer.wrap(bytes);
                double[] numbers = new double[count];
                for (int k = 0; k < count; k++) {
                    numbers[k] = type.next(data);
                }
                values.put(name, new Attributes.Numeric(numbers, type.isInteger()));
            }
        }
        return new Attributes(values::get);
    }

    private int listLength(int tag) throws IOException {
        int found = in.readInt();
        int length = count(MAX_BYTES / 16);
        if (found != tag && (found != 0 || length != 0)) {
            throw damaged();
        }
        return length;
    }

    private String name() throws IOException {
        return new String(padded(count(MAX_BYTES)), StandardCharsets.UTF_8);
    }

    private byte[] padded(int length) throws IOException {
        allowed -= length + 16;
        if (allowed < 0) {
            throw new InputException("the netCDF header is damaged, or over the limit of 4 MiB");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        in.skipNBytes(-length & 3);
        return bytes;
    }

    private int count(int max) throws IOException {
        long count = version == 5 ? in.readLong() : in.readInt();
        if (count < 0 || count > max) {
            throw damaged();
        }
        return (int) count;
    }

    private static InputException damaged() {
        return new InputException("the netCDF header is damaged");
    }
}
