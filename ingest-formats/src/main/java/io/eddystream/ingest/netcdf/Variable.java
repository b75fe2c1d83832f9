package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.util.Arrays;

/** An array of a netCDF file. It is read by rows, which are the steps of its first dimension; a scalar has one. */
public abstract class Variable {
    /** The most values that one read returns. */
    static final int MAX_VALUES = 4_000_000;

    /**
     * Values this large count as missing. The netCDF library's fill value for floats is 9.97e36, and some writers use
     * the largest float.
     */
    private static final double HUGE = 1e36;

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

    /** Some rows, one after another, with scale and offset applied, and NaN for fill and missing values. */
    public double[] read(int firstRow, int rowCount) throws IOException {
        if (firstRow < 0 || rowCount < 0 || (long) firstRow + rowCount > rows()) {
            throw new InputException("'" + name + "' has only " + rows() + " rows");
        }
        checkSize(rowCount);
        if (rowCount == 0 || rowLength() == 0) {
            return new double[0];
        }
        double[] values = stored(firstRow, rowCount);
        double[] fill = attributes.numbers("_FillValue");
        blank(values, fill.length == 0 ? new double[] {defaultFill()} : fill);
        blank(values, attributes.numbers("missing_value"));
        double scale = orElse(attributes.number("scale_factor"), 1);
        double offset = orElse(attributes.number("add_offset"), 0);
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i]) < HUGE ? values[i] * scale + offset : Double.NaN;
        }
        return values;
    }

    /** The content of a string or an array of characters; empty for numbers. */
    String text() throws IOException {
        checkSize(rows());
        return storedText().replace('\0', ' ').strip();
    }

    /** The values as they are stored. */
    abstract double[] stored(int firstRow, int rowCount) throws IOException;

    abstract String storedText() throws IOException;

    /** What the netCDF library leaves in integers that were never written; NaN for other types. */
    abstract double defaultFill();

    private void checkSize(int rowCount) throws InputException {
        if ((long) rowCount * rowLength() > MAX_VALUES) {
            throw new InputException("'" + name + "' of shape " + Arrays.toString(shape) + " is over the limit of "
                    + MAX_VALUES + " values at a time");
        }
    }

    /**
     * Replaces fill and missing values by NaN. The marker can be stored as a double even where the values are floats.
     */
    private static void blank(double[] values, double[] marks) {
        for (int m = 0; m < Math.min(marks.length, 16); m++) {
            double mark = marks[m];
            double rounded = mark == Math.rint(mark) ? mark : (float) mark;
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] == mark || values[i] == rounded ? Double.NaN : values[i];
            }
        }
    }

    private static double orElse(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
