package io.eddystream.ingest.netcdf;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The variables and attributes of a file, or of one of a netCDF-4 file's groups. */
public interface Group {
    String name();

    Attributes attributes();

    List<String> variableNames() throws IOException;

    Optional<Variable> variable(String name) throws IOException;

    List<Group> groups() throws IOException;

    /** The first of these variables that exists. */
    default Optional<Variable> anyOf(String... names) throws IOException {
        for (String name : names) {
            Optional<Variable> found = variable(name);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The first value of a variable; NaN if there is no such variable, or the value is missing. */
    default double number(String name) throws IOException {
        Optional<Variable> found = variable(name).filter(variable -> variable.rows() > 0);
        double[] values = found.isPresent() ? found.get().read(0, 1) : new double[0];
        return values.length == 0 ? Double.NaN : values[0];
    }
}
