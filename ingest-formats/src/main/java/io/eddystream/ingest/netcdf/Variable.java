package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.util.Arrays;

/** An array of a netCDF file. It is read by rows, which are the steps of its first dimension; a scalar has one. */
public abstract class Variable {
    /** The most values that one read returns. */
    static final int MAX_VALUES = 4_000_000;

    private final String name;
    private final int[] shape;
    private final Attributes attributes;

    Variable(String name, int[] shape, Attributes attributes) {
        this.name = name;
        this.shape = shape;
        this.attributes = attributes;
    }

    public String name() {
        return name;
    }

    public Attributes attributes() {
        return attributes;
    }

    public int[] shape() {
        return shape.clone();
    }

    public int rows() {
        return shape.length == 0 ? 1 : shape[0];
    }

    /** The values in a row, or the largest int if there are more. */
    public int rowLength() {
        long length = 1;
        for (int i = 1; i < shape.length; i++) {
            length = Math.min(Integer.MAX_VALUE, length * shape[i]);
        }
        return (int) length;
    }

    public double[] read() throws IOException {
        return read(0, rows());
    }

    /**
     * Some rows, one after another, with scale and offset applied. Fill values, missing values and those outside the
     * valid range are NaN.
     */
    public double[] read(int firstRow, int rowCount) throws IOException {
        return read(firstRow, rowCount, true);
    }

    /** As {@link #read(int, int)}, but values outside the valid range are kept. */
    public double[] readUnlimited(int firstRow, int rowCount) throws IOException {
        return read(firstRow, rowCount, false);
    }

    private double[] read(int firstRow, int rowCount, boolean limited) throws IOException {
        if (firstRow < 0 || rowCount < 0 || (long) firstRow + rowCount > rows()) {
            throw new InputException("'" + name + "' has only " + rows() + " rows");
        }
        checkSize(rowCount);
        if (rowCount == 0 || rowLength() == 0) {
            return new double[0];
        }
        double[] values = stored(firstRow, rowCount);
        new ValueDecoder(type(), attributes).decode(values, limited);
        return values;
    }

    /** Whether rows are appended to this variable alone, so that it can have fewer than its dimension. */
    boolean growsAlone() {
        return false;
    }

    /** The content of a string or an array of characters; empty for numbers. */
    String text() throws IOException {
        checkSize(rows());
        return storedText().replace('\0', ' ').strip();
    }

    /** The values as they are stored. */
    abstract double[] stored(int firstRow, int rowCount) throws IOException;

    abstract String storedText() throws IOException;

    abstract ClassicType type();

    private void checkSize(int rowCount) throws InputException {
        if ((long) rowCount * rowLength() > MAX_VALUES) {
            throw new InputException("'" + name + "' of shape " + Arrays.toString(shape) + " is over the limit of "
                    + MAX_VALUES + " values at a time");
        }
    }
}
