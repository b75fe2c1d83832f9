package io.eddystream.turbulence.api;

import java.util.Locale;
import java.util.Optional;

/**
 * Aviation's eddy dissipation rate: the cube root of ε, in m^⅔/s. The classes of ICAO Annex 3 are for peak values that
 * a medium aircraft meets en route. A window's mean is lower than its peaks, so its class is only indicative.
 */
public final class Edr {
    private Edr() {}

    /** A class of turbulence. */
    public enum Severity {
        NIL,
        LIGHT,
        MODERATE,
        SEVERE;

        private final String label = name().toLowerCase(Locale.ROOT);

        /** The word used in tables and records. */
        public String label() {
            return label;
        }
    }

    /** Turbulence is light above the first EDR, and moderate and severe from the others. */
    public record Limits(double light, double moderate, double severe) {
        public static final Limits ICAO = new Limits(0.10, 0.20, 0.45);

        /** Empty for NaN: a window without a value is unknown, and never calm. */
        public Optional<Severity> classify(double edr) {
            if (Double.isNaN(edr)) {
                return Optional.empty();
            }
            if (edr >= moderate) {
                return Optional.of(edr >= severe ? Severity.SEVERE : Severity.MODERATE);
            }
            return Optional.of(edr > light ? Severity.LIGHT : Severity.NIL);
        }
    }

    /** @param epsilon m²/s³, or an end of its interval; NaN gives NaN */
    public static double of(double epsilon) {
        return Math.cbrt(epsilon);
    }
}
