package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.netcdf.ClassicHeader.VariableEntry;
import io.eddystream.ingest.source.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A netCDF-3 file. The header is followed by the fixed-size variables, and then by records that each hold one row of
 * every other variable.
 */
final class ClassicFile implements Netcdf, Group {
    /** A size larger than any file, but small enough that sums do not overflow. */
    private static final long MAX_SIZE = 1L << 40;

    private final FileChannel channel;
    private final ClassicHeader header;
    private final long recordBytes;
    private final int records;

    private ClassicFile(FileChannel channel) throws IOException {
        this.channel = channel;
        header = ClassicHeader.read(new BufferedInputStream(Channels.newInputStream(channel)));
        List<VariableEntry> inRecords =
                header.variables.stream().filter(VariableEntry::inRecords).toList();
        // Rows are padded to four bytes, unless there is only one in a record.
        recordBytes = inRecords.stream()
                .mapToLong(entry -> inRecords.size() == 1 ? rowBytes(entry) : (rowBytes(entry) + 3) & ~3L)
                .sum();
        long firstEnd = inRecords.stream()
                .mapToLong(entry -> entry.begin() + rowBytes(entry))
                .max()
                .orElse(0);
        long present =
                recordBytes == 0 || channel.size() < firstEnd ? 0 : 1 + (channel.size() - firstEnd) / recordBytes;
        long promised = header.records == ClassicHeader.UNCOUNTED ? present : Math.max(0, header.records);
        records = (int) Math.min(Integer.MAX_VALUE, Math.min(present, promised));
    }

    static ClassicFile open(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return new ClassicFile(channel);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public Group root() {
        return this;
    }

    @Override
    public long lostRecords() {
        return recordBytes == 0 ? 0 : Math.max(0, header.records - records);
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public Attributes attributes() {
        return header.attributes;
    }

    @Override
    public List<String> variableNames() {
        return header.variables.stream().map(VariableEntry::name).toList();
    }

    @Override
    public Optional<Variable> variable(String name) {
        return header.variables.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .map(ClassicVariable::new);
    }

    @Override
    public List<Group> groups() {
        return List.of();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static long rowBytes(VariableEntry entry) {
        double bytes = entry.type().bytes;
        for (int i = 1; i < entry.shape().length; i++) {
            bytes *= entry.shape()[i];
        }
        return (long) Math.min(bytes, (double) MAX_SIZE);
    }

    private int[] shapeOf(VariableEntry entry) {
        int[] shape = entry.shape().clone();
        if (entry.inRecords()) {
            shape[0] = records;
        }
        return shape;
    }

    private final class ClassicVariable extends Variable {
        private final VariableEntry entry;

        ClassicVariable(VariableEntry entry) {
            super(entry.name(), shapeOf(entry), entry.attributes());
            this.entry = entry;
        }

        @Override
        double[] stored(int firstRow, int rowCount) throws IOException {
            if (entry.type() == ClassicType.CHAR) {
                throw new InputException("'" + entry.name() + "' holds text, not numbers");
            }
            ByteBuffer data = bytes(firstRow, rowCount);
            double[] values = new double[rowCount * rowLength()];
            for (int i = 0; i < values.length; i++) {
                values[i] = entry.type().next(data);
            }
            return values;
        }

        @Override
        String storedText() throws IOException {
            boolean text = entry.type() == ClassicType.CHAR && rowLength() > 0;
            return text ? new String(bytes(0, rows()).array(), StandardCharsets.UTF_8) : "";
        }

        @Override
        ClassicType type() {
            return entry.type();
        }

        private ByteBuffer bytes(int firstRow, int rowCount) throws IOException {
            int row = (int) rowBytes(entry);
            ByteBuffer data = ByteBuffer.allocate(row * rowCount);
            if (entry.inRecords()) {
                for (int i = 0; i < rowCount; i++) {
                    fill(data.limit((i + 1) * row), entry.begin() + recordBytes * (firstRow + i));
                }
            } else {
                fill(data, entry.begin() + (long) row * firstRow);
            }
            return data.rewind();
        }

        private void fill(ByteBuffer data, long start) throws IOException {
            for (long at = start; data.hasRemaining(); ) {
                int count = channel.read(data, at);
                if (count < 0) {
                    throw new InputException("the netCDF file is cut short within '" + entry.name() + "'");
                }
                at += count;
            }
        }
    }
}
