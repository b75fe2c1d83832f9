package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.Numbers;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The attributes of a group or variable. */
public final class Attributes {
    /** The numbers of an attribute, and whether they are stored as integers. */
    record Numeric(double[] values, boolean integers) {}

    /** Gives a {@code String}, a {@link Numeric}, or null for an attribute that is absent. */
    interface LookUp {
        @Nullable
        Object find(String name) throws IOException;
    }

    private final LookUp values;

    Attributes(LookUp values) {
        this.values = values;
    }

    /** An attribute's text; empty if it is absent or not text. */
    public String text(String name) throws IOException {
        return values.find(name) instanceof String text
                ? text.replace('\0', ' ').strip()
                : "";
    }

    /**
     * An attribute's number; NaN if it is absent or not a number. Text is parsed, because ARM stores numbers as text.
     */
    public double number(String name) throws IOException {
        double[] numbers = numbers(name);
        return numbers.length == 0 ? Double.NaN : numbers[0];
    }

    boolean holdsIntegers(String name) throws IOException {
        return values.find(name) instanceof Numeric numbers && numbers.integers();
    }

    double[] numbers(String name) throws IOException {
        if (values.find(name) instanceof Numeric numbers) {
            return numbers.values();
        }
        double parsed = Numbers.parse(text(name));
        return Double.isFinite(parsed) ? new double[] {parsed} : new double[0];
    }
}
