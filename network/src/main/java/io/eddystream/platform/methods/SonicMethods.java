package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Value;
import java.util.List;

/** The published methods for sonic anemometers. Times are in seconds and lengths in metres. */
public final class SonicMethods {
    /** The constant a of the longitudinal spectrum. */
    public static final Key<Double> CONSTANT = Key.number("constant", 0.1, 2).orElse(0.52);
    /** The relative standard error of the Kolmogorov constant, which the interval includes. */
    public static final Key<Double> CONSTANT_ERROR =
            Key.number("constant-error", 0, 1).orElse(0.04);

    public static final Method FLUX =
            new Method("flux", Kind.SONIC, List.of(Flux.WINDOW, Flux.VON_KARMAN, Flux.GRAVITY, Flux.NEUTRAL_LENGTH));

    public static final Method STRUCTURE = new Method(
            "sonic-structure",
            Kind.SONIC,
            List.of(
                    Structure.FORM,
                    Structure.WINDOW,
                    Structure.STEP,
                    Structure.MIN_LAG,
                    Structure.MAX_LAG,
                    CONSTANT,
                    CONSTANT_ERROR,
                    Structure.SLOPE_TOLERANCE,
                    Structure.PATH_LENGTHS,
                    Structure.NEAR,
                    Structure.FAR,
                    Structure.SATURATION,
                    Structure.STRUCTURE_CONSTANT),
            Structure::check);

    public static final Method SPECTRUM = new Method(
            "sonic-spectrum",
            Kind.SONIC,
            List.of(
                    Spectrum.WINDOW,
                    Spectrum.COMPONENTS,
                    CONSTANT,
                    CONSTANT_ERROR,
                    Spectrum.MAX_WAVELENGTH,
                    Spectrum.PATH_LENGTHS,
                    Spectrum.NYQUIST_SHARE,
                    Spectrum.SLOPE_TOLERANCE,
                    Spectrum.ANISOTROPY));

    static final List<Method> ALL = List.of(FLUX, STRUCTURE, SPECTRUM);

    private SonicMethods() {}

    /** The options of {@code flux}. */
    public static final class Flux {
        public static final Key<Integer> WINDOW = Key.window("window", 60, 7200).orElse(1800);
        public static final Key<Double> VON_KARMAN =
                Key.number("von-karman", 0.3, 0.5).orElse(0.4);
        public static final Key<Double> GRAVITY =
                Key.number("gravity", 9.7, 9.9).orElse(9.81);
        /** The Obukhov length, of either sign, beyond which the air is neutral. */
        public static final Key<Double> NEUTRAL_LENGTH =
                Key.number("neutral-length", 1, 100_000).orElse(500.0);

        private Flux() {}
    }

    /** The options of {@code sonic-structure}. */
    public static final class Structure {
        public static final String TWO_SEPARATIONS = "two-separation";

        public static final Key<String> FORM =
                Key.choice("form", "fit", TWO_SEPARATIONS).orElse("fit");
        public static final Key<Integer> WINDOW =
                Key.integer("window", 10, 3600).orElse(120);
        public static final Key<Integer> STEP = Key.window("step", 5, 3600).orElse(30);
        public static final Key<Double> MIN_LAG =
                Key.number("min-lag", 0.001, 60).orElse(0.1);
        public static final Key<Double> MAX_LAG =
                Key.number("max-lag", 0.002, 60).orElse(2.0);
        public static final Key<Double> SLOPE_TOLERANCE =
                Key.number("slope-tolerance", 0, 2).orElse(0.2);
        /** How many of the sonic's paths the middle separation must span to go without a warning. */
        public static final Key<Double> PATH_LENGTHS =
                Key.number("path-lengths", 0, 1000).orElse(10.0);

        public static final Key<Double> NEAR = Key.number("near", 0.1, 500).orElse(5.0);
        public static final Key<Double> FAR = Key.number("far", 0.2, 1000).orElse(20.0);
        /** The share of twice the variance that the far structure function may reach without a warning. */
        public static final Key<Double> SATURATION =
                Key.number("saturation", 0, 2).orElse(0.35);
        /** The constant C_K of the two-separation form. */
        public static final Key<Double> STRUCTURE_CONSTANT =
                Key.number("structure-constant", 0.5, 8).orElse(2.0);

        /** The interval needs three parts of a window, each five lags long. */
        private static final int LAGS_PER_WINDOW = 15;

        private Structure() {}

        private static void check(Settings options, Settings written, Value value) {
            boolean fit = !options.get(FORM).equals(TWO_SEPARATIONS);
            List<Key<?>> unused = fit
                    ? List.of(NEAR, FAR, SATURATION, STRUCTURE_CONSTANT)
                    : List.of(MIN_LAG, MAX_LAG, CONSTANT, PATH_LENGTHS);
            for (Key<?> key : unused) {
                if (written.given(key).isPresent()) {
                    throw value.error(key.name() + " has no effect with form: " + options.get(FORM));
                }
            }
            if (options.get(MIN_LAG) >= options.get(MAX_LAG)) {
                throw value.error("min-lag must be less than max-lag");
            }
            if (options.get(NEAR) >= options.get(FAR)) {
                throw value.error("near must be less than far");
            }
            if (fit && options.get(WINDOW) < LAGS_PER_WINDOW * options.get(MAX_LAG)) {
                throw value.error("window must be at least " + LAGS_PER_WINDOW + " times max-lag");
            }
        }
    }

    /** The options of {@code sonic-spectrum}. */
    public static final class Spectrum {
        public static final Key<Integer> WINDOW = Key.window("window", 60, 7200).orElse(600);
        public static final Key<String> COMPONENTS =
                Key.choice("components", "uvw", "uv", "uw", "vw", "u", "v", "w").orElse("uvw");
        public static final Key<Double> MAX_WAVELENGTH =
                Key.number("max-wavelength", 0.1, 1000).orElse(20.0);
        /** The shortest wavelength, in paths of the sonic. */
        public static final Key<Double> PATH_LENGTHS =
                Key.number("path-lengths", 0, 1000).orElse(10.0);
        /** The highest frequency, as a share of the Nyquist frequency. */
        public static final Key<Double> NYQUIST_SHARE =
                Key.number("nyquist-share", 0.01, 1).orElse(0.2);

        public static final Key<Double> SLOPE_TOLERANCE =
                Key.number("slope-tolerance", 0, 2).orElse(0.33);
        /** The ratio between the components' ε above which to warn. */
        public static final Key<Double> ANISOTROPY =
                Key.number("anisotropy", 1, 100).orElse(1.5);

        private Spectrum() {}
    }
}
