package io.eddystream.aggregate.store;

import java.util.ArrayList;
import java.util.List;

/** The quantities for which more is done than to answer queries from the stored results. */
public final class MainQuantities {
    /** Those whose digests are stored, which makes queries on a year quick. EDR is read from the digests of ε. */
    static final List<Quantity> DIGESTED = list(
            "epsilon: epsilon wind_speed wind_direction",
            "wind: wind_speed wind_direction w",
            "flux: u_star heat_flux tke obukhov_length wind_speed wind_direction",
            "moments: w_variance u_variance v_variance tke turbulence_intensity uw vw w_skewness w_kurtosis"
                    + " wind_speed wind_direction snr",
            "mixing-height: mixing_height mixing_height_low mixing_height_high");

    /** Those, beside ε, whose climatologies are written to a file. */
    public static final List<Quantity> WRITTEN = list(
            "epsilon: edr",
            "wind: wind_speed",
            "flux: u_star heat_flux tke wind_speed",
            "moments: w_variance u_variance v_variance tke turbulence_intensity uw vw w_skewness w_kurtosis",
            "mixing-height: mixing_height");

    /**
     * Those, beside ε, whose climatologies are published. The stored counts follow the changes of the digests, so a
     * further one needs a new version of {@link Digest}, which tells what has been counted.
     */
    public static final List<Quantity> PUBLISHED = list(
            "epsilon: edr",
            "wind: wind_speed",
            "flux: u_star heat_flux wind_speed",
            "moments: w_variance tke turbulence_intensity w_skewness",
            "mixing-height: mixing_height");

    /** Those, beside ε, in which instruments are compared in a file. The winds in other tables are copies of these. */
    public static final List<Quantity> COMPARED = list(
            "moments: w_variance u_variance v_variance tke turbulence_intensity uw",
            "wind: wind_speed wind_direction",
            "flux: wind_speed wind_direction",
            "mixing-height: mixing_height");

    private MainQuantities() {}

    /** Those of a table whose digests are stored. */
    public static List<Quantity> digested(Table table) {
        return DIGESTED.stream().filter(quantity -> quantity.table() == table).toList();
    }

    /** @param tables each as {@code table: column column ...} */
    private static List<Quantity> list(String... tables) {
        List<Quantity> quantities = new ArrayList<>();
        for (String line : tables) {
            List<String> words = List.of(line.split(":? ", -1));
            Table table = Table.labelled(words.get(0)).orElseThrow();
            words.stream().skip(1).forEach(name -> quantities.add(Quantity.of(table, name)));
        }
        return List.copyOf(quantities);
    }
}
