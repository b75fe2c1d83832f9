package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * A variable of a netCDF-4 file. Values that were never written are NaN; the library itself would give null or zeros.
 */
final class Hdf5Variable extends Variable {
    private static final long MAX_CHUNK_BYTES = 64 << 20;
    /**
     * The size that is accepted whatever the file's size. A limit is needed because a small file can declare a huge
     * array that it never wrote.
     */
    private static final long ALWAYS_ALLOWED = 256 << 20;

    private static final int MAX_RATIO = 500;
    private static final int SZIP = 4;
    /** The filters that the library has: deflate, shuffle, Fletcher's checksum, LZF, LZ4 and bitshuffle. */
    private static final Set<Integer> FILTERS = Set.of(1, 2, 3, 32_000, 32_004, 32_008);

    private final Dataset dataset;
    private final Class<?> type;
    private final boolean growing;

    Hdf5Variable(Dataset dataset) {
        super(dataset.getName(), dataset.getDimensions(), Hdf5File.attributesOf(dataset));
        this.dataset = dataset;
        this.type = dataset.getJavaType();
        long[] limits = dataset.getMaxSize();
        growing = limits != null && limits.length > 0 && limits[0] != rows();
    }

    @Override
    double[] stored(int firstRow, int rowCount) throws IOException {
        if (type == String.class) {
            throw new InputException("'" + name() + "' holds text, not numbers");
        }
        checkStorage();
        return Hdf5File.guarded(() -> {
            double[] values = new double[rowCount * rowLength()];
            Arrays.fill(values, Double.NaN);
            if (dataset.isEmpty()) {
                return values;
            }
            if (dataset instanceof ChunkedDataset chunked) {
                readChunks(chunked, firstRow, rowCount, values);
            } else {
                Hdf5File.flatten(rowCount == rows() ? dataset.getData() : slice(firstRow, rowCount), values, 0);
            }
            return values;
        });
    }

    @Override
    String storedText() throws IOException {
        checkStorage();
        return Hdf5File.guarded(
                () -> type != String.class || dataset.isEmpty() ? "" : Hdf5File.join(dataset.getData()));
    }

    @Override
    ClassicType type() {
        if (!(dataset.getDataType() instanceof FixedPoint integer)) {
            return type == float.class ? ClassicType.FLOAT : ClassicType.DOUBLE;
        }
        ClassicType signed = switch (integer.getSize()) {
            case 1 -> ClassicType.BYTE;
            case 2 -> ClassicType.SHORT;
            case 4 -> ClassicType.INT;
            default -> ClassicType.INT64;
        };
        return integer.isSigned() ? signed : signed.unsigned();
    }

    @Override
    boolean growsAlone() {
        return growing;
    }

    /** Reads each run of rows whose chunks were all written. */
    private void readChunks(ChunkedDataset chunked, int firstRow, int rowCount, double[] values) {
        int chunkRows = Math.max(1, chunked.getChunkDimensions()[0]);
        int end = firstRow + rowCount;
        int runStart = firstRow;
        for (int row = firstRow; row < end; ) {
            int chunkStart = row - row % chunkRows;
            int next = (int) Math.min(end, (long) chunkStart + chunkRows);
            boolean written = isWritten(chunked, chunkStart);
            int runEnd = written ? next : row;
            if ((!written || next == end) && runEnd > runStart) {
                Hdf5File.flatten(slice(runStart, runEnd - runStart), values, (runStart - firstRow) * rowLength());
            }
            runStart = written ? runStart : next;
            row = next;
        }
    }

    private boolean isWritten(ChunkedDataset chunked, int row) {
        int[] shape = shape();
        int[] offset = new int[shape.length];
        offset[0] = row;
        int columns = shape.length > 1 ? shape[1] : 1;
        int step = shape.length > 1 ? Math.max(1, chunked.getChunkDimensions()[1]) : 1;
        try {
            for (long column = 0; column < columns; column += step) {
                if (shape.length > 1) {
                    offset[1] = (int) column;
                }
                chunked.getRawChunkBuffer(offset);
            }
            return true;
        } catch (HdfException e) {
            if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
                return false;
            }
            throw e;
        }
    }

    private Object slice(int firstRow, int rowCount) {
        int[] size = shape();
        long[] offset = new long[size.length];
        offset[0] = firstRow;
        size[0] = rowCount;
        return dataset.getData(offset, size);
    }

    private void checkStorage() throws InputException {
        long allowed = Math.max(
                ALWAYS_ALLOWED,
                MAX_RATIO * Hdf5File.guarded(() -> dataset.getHdfFile().size()));
        if ((double) rows() * rowLength() * Float.BYTES > allowed) {
            throw new InputException("'" + name() + "' unpacks to more than the limit for a file of this size");
        }
        if (dataset instanceof ChunkedDataset chunked) {
            double bytes = Hdf5File.guarded(() -> Arrays.stream(chunked.getChunkDimensions())
                    .asDoubleStream()
                    .reduce(dataset.getDataType().getSize(), (a, b) -> a * b));
            if (bytes > MAX_CHUNK_BYTES) {
                throw new InputException("'" + name() + "' is stored in chunks over the limit of 64 MiB");
            }
            checkFilters();
        }
    }

    /** Refuses a variable whose compression the library lacks, which it would report as damage. */
    private void checkFilters() throws InputException {
        Optional<FilterInfo> lacking = Hdf5File.guarded(
                () -> ObjectHeader.readObjectHeader(dataset.getHdfFile().getHdfBackingStorage(), dataset.getAddress())
                        .getMessagesOfType(FilterPipelineMessage.class)
                        .stream()
                        .flatMap(message -> message.getFilters().stream())
                        .filter(filter -> !FILTERS.contains(filter.getId()))
                        .findFirst());
        if (lacking.isPresent()) {
            int id = lacking.get().getId();
            throw new InputException(
                    "'" + name() + "' is compressed with " + (id == SZIP ? "szip" : "HDF5's filter " + id)
                            + ", which eddystream cannot unpack; convert the file with 'nccopy -F none'");
        }
    }
}
