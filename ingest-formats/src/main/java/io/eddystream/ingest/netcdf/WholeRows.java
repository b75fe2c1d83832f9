package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the rows that were written in full. In netCDF-4 each variable along an unlimited dimension grows by itself, so
 * a writer that stops can leave one shorter than the others.
 */
public final class WholeRows {
    private WholeRows() {}

    /**
     * The group's times, without those for which one of these variables has no row. Each short variable is reported.
     *
     * @param names of variables by time; one that is absent is passed over
     */
    public static long[] times(Group group, long[] times, Problems problems, String... names) throws IOException {
        List<Variable> variables = new ArrayList<>();
        group.anyOf("time", "time_offset").ifPresent(variables::add);
        for (String name : names) {
            group.variable(name).ifPresent(variables::add);
        }
        variables.removeIf(variable -> !variable.growsAlone());
        int longest = variables.stream().mapToInt(Variable::rows).max().orElse(0);
        int whole = times.length;
        for (Variable variable : variables) {
            if (isShort(variable, longest, problems)) {
                whole = Math.min(whole, variable.rows());
            }
        }
        return whole == times.length ? times : Arrays.copyOf(times, whole);
    }

    /** Whether a variable lacks the last of these rows, which is then reported. */
    private static boolean isShort(Variable variable, int rows, Problems problems) {
        boolean isShort = variable.growsAlone() && variable.rows() < rows;
        if (isShort) {
            problems.damage(
                    Problem.WHOLE_FILE,
                    Problem.quote(variable.name()) + " is shorter than its dimension: it has " + variable.rows()
                            + " of " + rows + " rows, and the rest are lost");
        }
        return isShort;
    }

    /** Whether a variable has these rows. It can have more only if {@link #times} has left some out. */
    public static boolean has(Variable variable, int rows) {
        return variable.shape().length > 0
                && (variable.rows() == rows || (variable.growsAlone() && variable.rows() > rows));
    }
}
