package io.eddystream.platform.network;

import static io.eddystream.platform.network.LidarKeys.CONE_ANGLE;
import static io.eddystream.platform.network.LidarKeys.GATE_LENGTH;
import static io.eddystream.platform.network.LidarKeys.MIN_RANGE;
import static io.eddystream.platform.network.LidarKeys.NYQUIST;
import static io.eddystream.platform.network.LidarKeys.POINTS_PER_GATE;
import static io.eddystream.platform.network.LidarKeys.PULSES;
import static io.eddystream.platform.network.LidarKeys.PULSE_RATE;
import static io.eddystream.platform.network.LidarKeys.PULSE_WIDTH;
import static io.eddystream.platform.network.LidarKeys.SNR_THRESHOLD;
import static io.eddystream.platform.network.LidarKeys.SPECTRAL_WIDTH;
import static io.eddystream.platform.network.ModelSpec.lidar;
import static io.eddystream.platform.network.ModelSpec.sonic;
import static io.eddystream.platform.network.ModelSpec.weatherStation;
import static io.eddystream.platform.network.SonicKeys.PATH_LENGTH;

import io.eddystream.turbulence.qc.DiagnosticWord;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The instrument models that the network file can name. Each entry holds all that eddystream knows of its model. To add
 * a model, copy the entry of a similar one; {@code ModelSpec} explains each call. Stored data do not depend on the order
 * of the entries.
 *
 * <p>Sources for sonics. The path lengths come from the instrument tables of EddyPro (eddypro-engine,
 * retrieve_sensor_params.f90) and PyFluxPro (constants.py), not from the makers' drawings. The axes of Campbell's
 * sonics, and of Gill's in the setting "spar", agree with field data. The other axes follow EddyPro
 * (adjust_sonic_coordinates.f90).
 *
 * <p>Sources for lidars. The Nyquist velocity, spectral width, pulses, points per gate and pulse width come from Bodini
 * et al. (2018, Table 1) and, for the 200S, from Bodini et al. (2019, Table 2). Neither paper gives a pulse rate. The
 * SNR for stable air comes from Bonin et al. (2016, section 5.4).
 */
public enum Model {
    /** In both tables, a Campbell path spans 10 cm vertically and 5.8 cm horizontally. */
    CSAT3(sonic("Campbell")
            .with(PATH_LENGTH, 0.115)
            .uFrom(0)
            .diagnostic(DiagnosticWord.CAMPBELL)
            .licorPrefix("csat3")),
    CSAT3B(sonic("Campbell")
            .with(PATH_LENGTH, 0.115)
            .uFrom(0)
            .diagnostic(DiagnosticWord.NONZERO)
            .licorPrefix("csat3b")
            .columnHint("csat3b")),
    IRGASON(sonic("Campbell").with(PATH_LENGTH, 0.115).uFrom(0).diagnostic(DiagnosticWord.NONZERO)),

    /**
     * The path is that of PyFluxPro's WindMaster Pro: 10.6 cm vertically and 10.7 cm horizontally. EddyPro gives all
     * Gill heads the same geometry. The faulty firmware is 2329.x with x under 700 (EddyPro, gill_wm_w_boost.f90).
     */
    GILL_WINDMASTER(sonic("Gill")
            .with(PATH_LENGTH, 0.15)
            .uFrom(180)
            .uFromInAxisSetting(150)
            .diagnostic(DiagnosticWord.GILL_STATUS)
            .licorPrefix("wm")
            .wBoostFirmware("2329[.-][0-6]\\d\\d\\b.*")),
    GILL_R3(sonic("Gill")
            .with(PATH_LENGTH, 0.15)
            .uFrom(180)
            .uFromInAxisSetting(150)
            .diagnostic(DiagnosticWord.GILL)
            .licorPrefix("r3")
            .columnHint("r3")),
    GILL_HS(sonic("Gill")
            .with(PATH_LENGTH, 0.15)
            .uFrom(180)
            .uFromInAxisSetting(150)
            .diagnostic(DiagnosticWord.GILL)
            .licorPrefix("hs_")
            .columnHint("sa_diag")),

    /** The path is EddyPro's, which marks it as provisional. */
    METEK_USA1(sonic("METEK")
            .with(PATH_LENGTH, 0.175)
            .uFrom(180)
            .leftHanded()
            .diagnostic(DiagnosticWord.NONZERO)
            .licorPrefix("usa1")),
    /** Neither table has this model, so the path is that of the USA-1. */
    METEK_USONIC3(sonic("METEK")
            .with(PATH_LENGTH, 0.175)
            .uFrom(270)
            .diagnostic(DiagnosticWord.NONZERO)
            .licorPrefix("usoni")),

    /** The path is EddyPro's. */
    YOUNG_81000(sonic("Young")
            .with(PATH_LENGTH, 0.15)
            .uFrom(90)
            .diagnostic(DiagnosticWord.NONZERO)
            .licorPrefix("81000")),

    /**
     * The TriSonica Mini. In field files u = -S sin D and v = -S cos D for the speed S and direction D that it reports,
     * so +u blows towards the east of its north mark. The path is approximate.
     */
    TRISONICA(sonic("Anemoment")
            .with(PATH_LENGTH, 0.035)
            .uFrom(270)
            .diagnostic(DiagnosticWord.NONZERO)
            .columnHint("trisonica")),

    /** 10 kHz fits the field files that have 10,000 and 20,000 pulses per ray. Some StreamLines run at 15 kHz. */
    HALO_STREAMLINE(lidar("Halo")
            .with(PULSE_RATE, 10_000.0)
            .with(PULSES, 20_000)
            .with(PULSE_WIDTH, 150.0)
            .with(GATE_LENGTH, 30.0)
            .with(POINTS_PER_GATE, 10)
            .with(NYQUIST, 19.4)
            .with(SPECTRAL_WIDTH, 1.5)
            .with(SNR_THRESHOLD, -20.0)
            .with(MIN_RANGE, 90.0)
            .stableSnr(-19)
            .pulseVariesByUnit()),

    /** The pulse rate is assumed: the dwell is half of the 1 s between beams, and the prism turns for the other half. */
    WINDCUBE_V1(lidar("Leosphere")
            .with(PULSE_RATE, 20_000.0)
            .with(PULSES, 10_000)
            .with(PULSE_WIDTH, 200.0)
            .with(GATE_LENGTH, 20.0)
            .with(POINTS_PER_GATE, 25)
            .with(NYQUIST, 42.3)
            .with(SPECTRAL_WIDTH, 3.39)
            .with(SNR_THRESHOLD, -21.0)
            .stableSnr(-17)
            .profiler()),
    /** The dwell is 0.67 s and the gates are 20 m long (Bonin et al. 2016, section 2.2.2). */
    WINDCUBE_V2(lidar("Leosphere")
            .with(PULSE_RATE, 30_000.0)
            .with(PULSES, 20_000)
            .with(PULSE_WIDTH, 175.0)
            .with(GATE_LENGTH, 20.0)
            .with(POINTS_PER_GATE, 32)
            .with(NYQUIST, 44.0)
            .with(SPECTRAL_WIDTH, 2.65)
            .with(SNR_THRESHOLD, -21.0)
            .stableSnr(-17)
            .profiler()
            .cfRadialName("(?i)WLS(7(?!0)|866)[-\\d].*")),
    /** The pulse rate is assumed: the paper's number of pulses in a ray of 1 s. The files state dwell and gate length. */
    WINDCUBE_200S(lidar("Leosphere")
            .with(PULSE_RATE, 20_000.0)
            .with(PULSES, 20_000)
            .with(PULSE_WIDTH, 200.0)
            .with(GATE_LENGTH, 50.0)
            .with(POINTS_PER_GATE, 64)
            .with(NYQUIST, 44.0)
            .with(SPECTRAL_WIDTH, 1.95)
            .with(SNR_THRESHOLD, -21.0)
            .stableSnr(-17)),
    /**
     * The long-range profiler. The gate, the pulse and the cone are from memory and unchecked; the rest is the v1's. The
     * header of an .rtd file states the pulses and the cone.
     */
    WINDCUBE_WLS70(lidar("Leosphere")
            .with(PULSE_RATE, 10_000.0)
            .with(PULSES, 10_000)
            .with(PULSE_WIDTH, 400.0)
            .with(GATE_LENGTH, 50.0)
            .with(POINTS_PER_GATE, 64)
            .with(NYQUIST, 42.3)
            .with(SPECTRAL_WIDTH, 1.95)
            .with(SNR_THRESHOLD, -21.0)
            .with(CONE_ANGLE, 15.0)
            .stableSnr(-17)
            .profiler()
            .cfRadialName("(?i)WLS70.*")),
    /** A WINDCUBE 200S under DTU's software. The noise in its field files fills a band of 30 m/s either way. */
    WINDSCANNER(lidar("Leosphere")
            .with(PULSE_RATE, 20_000.0)
            .with(PULSES, 20_000)
            .with(PULSE_WIDTH, 200.0)
            .with(GATE_LENGTH, 50.0)
            .with(POINTS_PER_GATE, 64)
            .with(NYQUIST, 30.0)
            .with(SPECTRAL_WIDTH, 1.95)
            .with(SNR_THRESHOLD, -21.0)
            .stableSnr(-17)
            .pulseVariesByUnit()),

    /**
     * Halo Photonics builds it, so the probe is assumed to be a StreamLine's, with a dwell of 1 s. In a field file the
     * velocities reach 38.4 m/s, and the first two gates hold no wind.
     */
    GALION(lidar("Halo")
            .with(PULSE_RATE, 15_000.0)
            .with(PULSES, 15_000)
            .with(PULSE_WIDTH, 150.0)
            .with(GATE_LENGTH, 30.0)
            .with(POINTS_PER_GATE, 10)
            .with(NYQUIST, 38.8)
            .with(SPECTRAL_WIDTH, 1.5)
            .with(SNR_THRESHOLD, -20.0)
            .with(MIN_RANGE, 60.0)
            .stableSnr(-19)
            .pulseVariesByUnit()),

    /**
     * The probe is assumed, with a dwell just under the shortest time between the rays of a field file. Its CNR is on a
     * scale of its own: that file's velocities are sound down to its lowest CNR, 2.3 dB.
     */
    MOLAS3D(lidar("Movelaser")
            .with(PULSE_RATE, 10_000.0)
            .with(PULSES, 8_000)
            .with(PULSE_WIDTH, 200.0)
            .with(GATE_LENGTH, 30.0)
            .with(POINTS_PER_GATE, 64)
            .with(NYQUIST, 44.0)
            .with(SPECTRAL_WIDTH, 1.95)
            .with(SNR_THRESHOLD, 2.0)
            .stableSnr(6)
            .pulseVariesByUnit()),

    MET_STATION(weatherStation());

    @SuppressWarnings("ImmutableEnumChecker") // Only the entry's own declaration changes it.
    final ModelSpec spec;

    Model(ModelSpec spec) {
        spec.requireComplete(name());
        this.spec = spec;
    }

    /** The model that LI-COR's metadata name in this way, in lower case. The longest matching prefix decides. */
    public static Optional<Model> ofLicorName(String name) {
        return Arrays.stream(values())
                .filter(model -> !model.spec.licorPrefix.isEmpty() && name.startsWith(model.spec.licorPrefix))
                .max(Comparator.comparingInt(model -> model.spec.licorPrefix.length()));
    }

    /** The first model whose hint occurs in these names of a sonic's columns, in lower case. */
    public static Optional<Model> ofColumnNames(String names) {
        return Arrays.stream(values())
                .filter(model -> !model.spec.columnHint.isEmpty() && names.contains(model.spec.columnHint))
                .findFirst();
    }

    /** The first model that matches the {@code instrument_name} of a CfRadial file. */
    public static Optional<Model> ofCfRadialName(String name) {
        return Arrays.stream(values())
                .filter(model -> !model.spec.cfRadialName.isEmpty() && name.matches(model.spec.cfRadialName))
                .findFirst();
    }

    public Kind kind() {
        return spec.kind;
    }

    /** The name in the network file, such as {@code gill-hs}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The maker's name; empty for a weather station. */
    public String maker() {
        return spec.maker;
    }

    /**
     * For a sonic, the direction that a wind along +u comes from, in degrees from true north.
     *
     * @param azimuth the bearing of a Campbell sonic's head, or of another maker's north mark
     * @param axisSetting whether the sonic is set to "axis" and not to "spar"; only Gill sonics have this setting
     */
    public double bearingOfU(double azimuth, boolean axisSetting) {
        return (azimuth + (axisSetting ? spec.uFromInAxisSetting.orElse(spec.uFrom) : spec.uFrom) + 360) % 360;
    }

    /** Whether a sonic's v must change its sign to make the axes right-handed. */
    public boolean isLeftHanded() {
        return spec.leftHanded;
    }

    /** How a sonic's diagnostic word marks a bad sample, unless the user says otherwise. */
    public DiagnosticWord diagnostic() {
        return spec.diagnostic;
    }

    /** Whether this version of a sonic's firmware reports w too small, so that the user should set {@code w-boost}. */
    public boolean needsWBoost(String firmware) {
        return !spec.wBoostFirmware.isEmpty() && firmware.matches(spec.wBoostFirmware);
    }

    /** Whether this is a lidar that only swings its beam through a fixed cycle of directions, and cannot scan. */
    public boolean isProfiler() {
        return spec.profiler;
    }

    /** For a lidar, the SNR in dB above which {@code autocovariance} reports the raw variance in stable air. */
    public double stableSnr() {
        return spec.stableSnr;
    }

    /** Whether a lidar's pulse rate and pulse width differ between units, so that the user should give them. */
    public boolean pulseVariesByUnit() {
        return spec.pulseVariesByUnit;
    }

    /** The user's settings, with this model's defaults for those that the user did not give. */
    Settings settings(Settings user) {
        return spec.defaults.asDefaultsOf(user);
    }

    static Model parse(Value value) {
        List<String> labels = Arrays.stream(values()).map(Model::label).toList();
        return values()[labels.indexOf(value.oneOf(labels))];
    }
}
