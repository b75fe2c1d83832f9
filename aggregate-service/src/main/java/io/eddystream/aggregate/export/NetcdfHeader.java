package io.eddystream.aggregate.export;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The header of a netCDF-3 file with 64-bit offsets. The caller writes the data after it, big-endian: first the fixed
 * variables, then one record after another, both in the order in which the variables were added. Every type here is a
 * multiple of four bytes long, so data need no padding.
 */
final class NetcdfHeader {
    private static final byte[] MAGIC = {'C', 'D', 'F', 2};
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int TEXT = 2;

    enum ValueType {
        INT(4, Integer.BYTES),
        FLOAT(5, Float.BYTES),
        DOUBLE(6, Double.BYTES);

        private final int code;
        private final int bytes;

        ValueType(int code, int bytes) {
            this.code = code;
            this.bytes = bytes;
        }
    }

    /** @param length 0 for the record (unlimited) dimension */
    record Dimension(String name, int length) {}

    /** Named values of a variable or of the file. */
    static final class Attributes {
        private record Value(int type, int count, ByteBuffer bytes) {}

        private final Map<String, Value> values = new LinkedHashMap<>();

        /** An empty text is left out. */
        Attributes text(String name, String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            if (bytes.length > 0) {
                values.put(name, new Value(TEXT, bytes.length, ByteBuffer.wrap(bytes)));
            }
            return this;
        }

        Attributes integers(String name, int... numbers) {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
            bytes.asIntBuffer().put(numbers);
            values.put(name, new Value(ValueType.INT.code, numbers.length, bytes));
            return this;
        }

        Attributes number(String name, float number) {
            values.put(
                    name,
                    new Value(
                            ValueType.FLOAT.code,
                            1,
                            ByteBuffer.allocate(Float.BYTES).putFloat(number)));
            return this;
        }
    }

    private record Variable(String name, ValueType type, List<Dimension> shape, Attributes attributes) {
        boolean inRecords() {
            return !shape.isEmpty() && shape.get(0).length() == 0;
        }

        /** The size of the variable, or of one record if it is a record variable. */
        int bytes() {
            return shape.stream()
                    .mapToInt(dimension -> Math.max(1, dimension.length()))
                    .reduce(type.bytes, Math::multiplyExact);
        }
    }

    private final List<Dimension> dimensions = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Attributes global = new Attributes();

    Attributes global() {
        return global;
    }

    Dimension dimension(String name, int length) {
        Dimension dimension = new Dimension(name, length);
        dimensions.add(dimension);
        return dimension;
    }

    Attributes variable(String name, ValueType type, Dimension... shape) {
        Attributes attributes = new Attributes();
        variables.add(new Variable(name, type, List.of(shape), attributes));
        return attributes;
    }

    byte[] encode(int records) throws IOException {
        // Offsets have a fixed width, so a first pass with any start finds the header's length.
        return encode(records, encode(records, 0).length);
    }

    private byte[] encode(int records, long dataStart) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(MAGIC);
        out.writeInt(records);
        list(out, DIMENSIONS, dimensions.size());
        for (Dimension dimension : dimensions) {
            name(out, dimension.name());
            out.writeInt(dimension.length());
        }
        attributes(out, global);
        list(out, VARIABLES, variables.size());
        long nextFixed = dataStart;
        long nextInRecord = dataStart
                + variables.stream()
                        .filter(variable -> !variable.inRecords())
                        .mapToLong(Variable::bytes)
                        .sum();
        for (Variable variable : variables) {
            describe(out, variable);
            if (variable.inRecords()) {
                out.writeLong(nextInRecord);
                nextInRecord += variable.bytes();
            } else {
                out.writeLong(nextFixed);
                nextFixed += variable.bytes();
            }
        }
        return bytes.toByteArray();
    }

    private void describe(DataOutputStream out, Variable variable) throws IOException {
        name(out, variable.name());
        out.writeInt(variable.shape().size());
        for (Dimension dimension : variable.shape()) {
            out.writeInt(dimensions.indexOf(dimension));
        }
        attributes(out, variable.attributes());
        out.writeInt(variable.type().code);
        out.writeInt(variable.bytes());
    }

    private static void attributes(DataOutputStream out, Attributes attributes) throws IOException {
        list(out, ATTRIBUTES, attributes.values.size());
        for (Map.Entry<String, Attributes.Value> attribute : attributes.values.entrySet()) {
            name(out, attribute.getKey());
            out.writeInt(attribute.getValue().type());
            out.writeInt(attribute.getValue().count());
            padded(out, attribute.getValue().bytes());
        }
    }

    private static void list(DataOutputStream out, int tag, int size) throws IOException {
        out.writeInt(size == 0 ? 0 : tag);
        out.writeInt(size);
    }

    private static void name(DataOutputStream out, String name) throws IOException {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        padded(out, ByteBuffer.wrap(bytes));
    }

    private static void padded(DataOutputStream out, ByteBuffer whole) throws IOException {
        byte[] bytes = new byte[(whole.capacity() + 3) & ~3];
        whole.get(0, bytes, 0, whole.capacity());
        out.write(bytes);
    }
}
