package io.eddystream.aggregate.store;

import io.eddystream.turbulence.api.Edr;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numbers of EDR. They are computed from ε, so that the results of release 0.1.0 have them too. */
final class EdrColumns {
    private static final List<String> ENDINGS = List.of("", "_low", "_high");

    private EdrColumns() {}

    static @Nullable Float of(@Nullable Float epsilon) {
        return epsilon == null ? null : (float) Edr.of(epsilon);
    }

    /** Fills them in the cells of a result of ε that was stored with this number of columns, if it lacked them. */
    static void fillIfAbsent(int[][] cells, int stored) {
        for (String ending : ENDINGS) {
            int column = Table.EPSILON.column("edr" + ending);
            if (column >= stored) {
                int[] epsilon = cells[Table.EPSILON.column("epsilon" + ending)];
                Arrays.setAll(
                        cells[column],
                        level -> Float.floatToIntBits((float) Edr.of(Float.intBitsToFloat(epsilon[level]))));
            }
        }
    }
}
