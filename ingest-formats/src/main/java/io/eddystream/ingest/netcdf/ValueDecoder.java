package io.eddystream.ingest.netcdf;

import java.io.IOException;
import java.util.Arrays;

/** Turns a variable's stored values into what they stand for, by the attributes of netCDF's and CF's conventions. */
final class ValueDecoder {
    /**
     * Values this large count as missing. The netCDF library's fill value for floats is 9.97e36, and some writers use
     * the largest float.
     */
    private static final double HUGE = 1e36;

    private static final int MOST_MARKS = 16;

    private final ClassicType type;
    private final Attributes attributes;
    /** Whether the type has a sign but {@code _Unsigned} says that its values have none. */
    private final boolean unsigned;

    ValueDecoder(ClassicType type, Attributes attributes) throws IOException {
        this.type = type;
        this.attributes = attributes;
        unsigned = type.unsigned() != type && attributes.text("_Unsigned").equalsIgnoreCase("true");
    }

    /** @param limited whether values outside the valid range become NaN */
    void decode(double[] values, boolean limited) throws IOException {
        if (unsigned) {
            Arrays.setAll(values, i -> withoutSign(values[i]));
        }
        double[] fill = attributes.numbers("_FillValue");
        double[] defaults = {type.defaultFill(), unsigned ? type.unsigned().defaultFill() : Double.NaN};
        blank(values, fill.length == 0 ? defaults : fill);
        blank(values, attributes.numbers("missing_value"));
        double scale = orElse(attributes.number("scale_factor"), 1);
        double offset = orElse(attributes.number("add_offset"), 0);
        if (limited) {
            limit(values, scale, offset);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i]) < HUGE ? values[i] * scale + offset : Double.NaN;
        }
    }

    /**
     * Replaces values outside the valid range by NaN. The limits are stored values, except that a packed integer with
     * limits of a floating type has them in its unpacked unit.
     */
    private void limit(double[] values, double scale, double offset) throws IOException {
        double[] range = attributes.numbers("valid_range");
        boolean paired = range.length == 2;
        double min = paired ? range[0] : attributes.number("valid_min");
        double max = paired ? range[1] : attributes.number("valid_max");
        if (Double.isNaN(min) && Double.isNaN(max)) {
            return;
        }
        String given = paired ? "valid_range" : Double.isNaN(min) ? "valid_max" : "valid_min";
        boolean unpacked = type.isInteger() && !attributes.holdsIntegers(given);
        double factor = unpacked ? scale : 1;
        double shift = unpacked ? offset : 0;
        // Half a step of slack, since the scale and the limits are rounded.
        double slack = unpacked ? Math.abs(scale) / 2 : 0;
        min = unpacked ? min - slack : asStored(min);
        max = unpacked ? max + slack : asStored(max);
        for (int i = 0; i < values.length; i++) {
            double value = values[i] * factor + shift;
            values[i] = value < min || value > max ? Double.NaN : values[i];
        }
    }

    /** Replaces fill and missing values by NaN. A marker can be a double even where the values are floats. */
    private void blank(double[] values, double[] marks) {
        for (int m = 0; m < Math.min(marks.length, MOST_MARKS); m++) {
            double mark = withoutSign(marks[m]);
            double rounded = mark == Math.rint(mark) ? mark : (float) mark;
            for (int i = 0; i < values.length && !Double.isNaN(mark); i++) {
                values[i] = values[i] == mark || values[i] == rounded ? Double.NaN : values[i];
            }
        }
    }

    private double asStored(double limit) {
        return type == ClassicType.FLOAT ? (float) limit : withoutSign(limit);
    }

    private double withoutSign(double value) {
        return unsigned && value < 0 ? value + type.span() : value;
    }

    private static double orElse(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
