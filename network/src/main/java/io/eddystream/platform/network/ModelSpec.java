package io.eddystream.platform.network;

import io.eddystream.turbulence.qc.DiagnosticWord;
import java.util.List;
import java.util.OptionalDouble;

/** The properties of one {@link Model}, and the calls with which its entry declares them. Empty text means none. */
final class ModelSpec {
    private static final List<Key<?>> REQUIRED_OF_LIDARS = List.of(
            LidarKeys.PULSE_RATE,
            LidarKeys.PULSES,
            LidarKeys.PULSE_WIDTH,
            LidarKeys.GATE_LENGTH,
            LidarKeys.POINTS_PER_GATE,
            LidarKeys.NYQUIST,
            LidarKeys.SPECTRAL_WIDTH,
            LidarKeys.SNR_THRESHOLD);

    final Kind kind;
    final String maker;
    Settings defaults = Settings.NONE;

    double uFrom = Double.NaN;
    OptionalDouble uFromInAxisSetting = OptionalDouble.empty();
    boolean leftHanded;
    DiagnosticWord diagnostic = DiagnosticWord.NONZERO;
    String licorPrefix = "";
    String columnHint = "";
    String wBoostFirmware = "";

    double stableSnr = Double.NaN;
    boolean profiler;
    boolean pulseVariesByUnit;
    String cfRadialName = "";

    private ModelSpec(Kind kind, String maker) {
        this.kind = kind;
        this.maker = maker;
    }

    /** A sonic anemometer. It needs a path length and {@link #uFrom(double)}. */
    static ModelSpec sonic(String maker) {
        return new ModelSpec(Kind.SONIC, maker);
    }

    /**
     * A Doppler lidar. It needs the probe's settings and {@link #stableSnr(double)}. Spell the maker as the other entries
     * do, because a file is refused for a model of another maker.
     */
    static ModelSpec lidar(String maker) {
        return new ModelSpec(Kind.LIDAR, maker);
    }

    static ModelSpec weatherStation() {
        return new ModelSpec(Kind.MET, "");
    }

    /** The model's default for a key of the network file, in the key's unit. */
    <T> ModelSpec with(Key<T> key, T value) {
        defaults = defaults.with(key, value);
        return this;
    }

    /** The direction that a wind along +u comes from, in degrees clockwise from the sonic's {@code azimuth}. */
    ModelSpec uFrom(double degrees) {
        uFrom = degrees;
        return this;
    }

    /** That direction when the network file says {@code axes: axis}, if it differs. */
    ModelSpec uFromInAxisSetting(double degrees) {
        uFromInAxisSetting = OptionalDouble.of(degrees);
        return this;
    }

    /** The sonic's +v points to the right of +u, seen from above. */
    ModelSpec leftHanded() {
        leftHanded = true;
        return this;
    }

    /** How the diagnostic word marks a bad sample. Without this call, any value but 0 does. */
    ModelSpec diagnostic(DiagnosticWord meaning) {
        diagnostic = meaning;
        return this;
    }

    /** The start of the model's name in the metadata of a LI-COR archive, in lower case. */
    ModelSpec licorPrefix(String prefix) {
        licorPrefix = prefix;
        return this;
    }

    /** Text in the names of a sonic's columns, in lower case, from which {@code init} guesses this model. */
    ModelSpec columnHint(String text) {
        columnHint = text;
        return this;
    }

    /** A regular expression for the versions of the firmware that report w too small. */
    ModelSpec wBoostFirmware(String regex) {
        wBoostFirmware = regex;
        return this;
    }

    /** See {@link Model#stableSnr}. */
    ModelSpec stableSnr(double decibels) {
        stableSnr = decibels;
        return this;
    }

    /** See {@link Model#isProfiler}. */
    ModelSpec profiler() {
        profiler = true;
        return this;
    }

    /** See {@link Model#pulseVariesByUnit}. */
    ModelSpec pulseVariesByUnit() {
        pulseVariesByUnit = true;
        return this;
    }

    /** A regular expression for the {@code instrument_name} in the model's CfRadial files. */
    ModelSpec cfRadialName(String regex) {
        cfRadialName = regex;
        return this;
    }

    /** Refuses an entry that lacks a property which the readers or the methods need. */
    void requireComplete(String model) {
        if (kind == Kind.SONIC) {
            require(defaults.given(SonicKeys.PATH_LENGTH).isPresent(), model, "a default for path-length");
            require(!Double.isNaN(uFrom), model, "uFrom");
        } else if (kind == Kind.LIDAR) {
            REQUIRED_OF_LIDARS.forEach(
                    key -> require(defaults.given(key).isPresent(), model, "a default for " + key.name()));
            require(!Double.isNaN(stableSnr), model, "stableSnr");
        }
    }

    private static void require(boolean present, String model, String property) {
        if (!present) {
            throw new IllegalStateException("the entry " + model + " in Model.java needs " + property);
        }
    }
}
