package io.eddystream.aggregate.store;

/**
 * The unit of a column.
 *
 * @param symbol the unit as the documentation writes it; empty if the column has no unit
 * @param udunits the unit in the UDUNITS notation, which netCDF files use
 */
public record ColumnUnit(String symbol, String udunits) {
    static final ColumnUnit NONE = new ColumnUnit("", "1");
    static final ColumnUnit METRES = new ColumnUnit("m", "m");
    static final ColumnUnit SECONDS = new ColumnUnit("s", "s");
    static final ColumnUnit DEGREES = new ColumnUnit("°", "degree");
    static final ColumnUnit M_PER_S = new ColumnUnit("m/s", "m s-1");
    static final ColumnUnit M2_PER_S2 = new ColumnUnit("m²/s²", "m2 s-2");
    static final ColumnUnit M2_PER_S3 = new ColumnUnit("m²/s³", "m2 s-3");
    static final ColumnUnit DECIBELS = new ColumnUnit("dB", "0.1 lg(re 1)");

    /** UDUNITS has no fractional powers, so programs that parse units will not know this one. */
    static final ColumnUnit EDR = new ColumnUnit("m^(2/3)/s", "m^(2/3) s-1");

    static final ColumnUnit K_M_PER_S = new ColumnUnit("K m/s", "K m s-1");
}
