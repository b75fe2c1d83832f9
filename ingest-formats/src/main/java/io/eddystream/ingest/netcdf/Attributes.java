package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.Numbers;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The attributes of a group or variable. */
public final class Attributes {
    /** Gives a {@code String}, a {@code double[]}, or null for an attribute that is absent. */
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

    double[] numbers(String name) throws IOException {
        if (values.find(name) instanceof double[] numbers) {
            return numbers;
        }
        double parsed = Numbers.parse(text(name));
        return Double.isFinite(parsed) ? new double[] {parsed} : new double[0];
    }
}
