package io.eddystream.aggregate.store;

import static io.eddystream.aggregate.store.Column.excluded;
import static io.eddystream.aggregate.store.Column.method;
import static io.eddystream.aggregate.store.Column.number;
import static io.eddystream.aggregate.store.Column.samples;
import static io.eddystream.aggregate.store.Column.text;
import static io.eddystream.aggregate.store.Column.warnings;
import static io.eddystream.aggregate.store.ColumnUnit.DEGREES;
import static io.eddystream.aggregate.store.ColumnUnit.K_M_PER_S;
import static io.eddystream.aggregate.store.ColumnUnit.M2_PER_S2;
import static io.eddystream.aggregate.store.ColumnUnit.M2_PER_S3;
import static io.eddystream.aggregate.store.ColumnUnit.METRES;
import static io.eddystream.aggregate.store.ColumnUnit.M_PER_S;
import static io.eddystream.aggregate.store.ColumnUnit.NONE;
import static io.eddystream.aggregate.store.ColumnUnit.SECONDS;

import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of result. Each constant is the whole declaration of one kind. The store, the CSV file, the netCDF files,
 * the API's path with its OpenAPI description, the live stream and the export all follow from it.
 *
 * <p>The declared columns follow site, instrument, start, end and height. They are stored by position, so add a column
 * only at the end of its list.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be modified, and the functions have no state.
public enum Table {
    EPSILON(
            'E',
            "Dissipation rates",
            List.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR),
            RecordMapping.rowPerLevel(
                    EpsilonProfile.class,
                    EpsilonProfile::getWindow,
                    EpsilonProfile::getLevels,
                    EpsilonLevel::getHeight,
                    List.of(
                            method(),
                            number(
                                            "epsilon",
                                            M2_PER_S3,
                                            "Dissipation rate of turbulent kinetic energy",
                                            EpsilonLevel::getEpsilon)
                                    .mainValue()
                                    .attribute("cell_methods", "time: mean")
                                    .attribute(
                                            "ancillary_variables",
                                            "epsilon_low epsilon_high excluded warnings samples epsilon_upper_limit"),
                            number(
                                    "epsilon_low",
                                    M2_PER_S3,
                                    "Lower end of the 90 % interval of epsilon",
                                    EpsilonLevel::getEpsilonLow),
                            number(
                                    "epsilon_high",
                                    M2_PER_S3,
                                    "Upper end of the 90 % interval of epsilon",
                                    EpsilonLevel::getEpsilonHigh),
                            number("wind_speed", M_PER_S, "Wind speed", EpsilonLevel::getWindSpeed)
                                    .standardName("wind_speed"),
                            number(
                                            "wind_direction",
                                            DEGREES,
                                            "Direction that the wind comes from",
                                            EpsilonLevel::getWindDirection)
                                    .standardName("wind_from_direction"),
                            excluded("epsilon", EpsilonLevel::getExcluded),
                            warnings(EpsilonLevel::getWarnings),
                            samples(EpsilonLevel::getSamples),
                            number("sample_length", SECONDS, "Length of the sample", EpsilonLevel::getSampleLength),
                            number("integral_scale", METRES, "Integral length scale", EpsilonLevel::getIntegralScale),
                            number(
                                    "noise_variance",
                                    M2_PER_S2,
                                    "Variance of the instrument's noise",
                                    EpsilonLevel::getNoiseVariance),
                            number("sigma", M_PER_S, "Standard deviation of the velocity", EpsilonLevel::getSigma),
                            text("scan", "Kind of scan", EpsilonLevel::getScan),
                            number(
                                    "anisotropy",
                                    NONE,
                                    "Shear parameter of Mann's spectral tensor",
                                    EpsilonLevel::getAnisotropy),
                            number(
                                    "epsilon_upper_limit",
                                    M2_PER_S3,
                                    "Value that epsilon is below with 95 % probability, where excluded as noise",
                                    EpsilonLevel::getEpsilonUpperLimit))),
            new NetcdfOptions(
                    "Turbulence dissipation rate",
                    "",
                    List.of("epsilon", "epsilon_low", "epsilon_high", "excluded", "warnings", "samples"))),

    WIND(
            'W',
            "Wind profiles of lidars",
            List.of(Topic.WIND),
            RecordMapping.rowPerLevel(
                    WindProfile.class,
                    WindProfile::getWindow,
                    WindProfile::getLevels,
                    WindLevel::getHeight,
                    List.of(
                            number("wind_speed", M_PER_S, "Wind speed", WindLevel::getWindSpeed),
                            number(
                                    "wind_direction",
                                    DEGREES,
                                    "Direction that the wind comes from",
                                    WindLevel::getWindDirection),
                            number("w", M_PER_S, "Upward velocity", WindLevel::getW),
                            method(),
                            number("speed_error", M_PER_S, "Standard error of the speed", WindLevel::getSpeedError),
                            samples(WindLevel::getSamples),
                            excluded("the wind", WindLevel::getExcluded),
                            warnings(WindLevel::getWarnings)))),

    FLUX(
            'F',
            "Fluxes and stability from sonics",
            List.of(Topic.FLUX),
            RecordMapping.rowPerWindow(
                    Flux.class,
                    Flux::getWindow,
                    Flux::getHeight,
                    List.of(
                            number("u_star", M_PER_S, "Friction velocity", Flux::getFrictionVelocity),
                            number(
                                    "heat_flux",
                                    K_M_PER_S,
                                    "Upward kinematic flux of virtual potential temperature",
                                    Flux::getHeatFlux),
                            number("tke", M2_PER_S2, "Turbulent kinetic energy", Flux::getTke),
                            number("obukhov_length", METRES, "Obukhov length", Flux::getObukhovLength),
                            text("stability", "Stability class", Flux::getStability),
                            number("wind_speed", M_PER_S, "Wind speed", Flux::getWindSpeed),
                            number(
                                    "wind_direction",
                                    DEGREES,
                                    "Direction that the wind comes from",
                                    Flux::getWindDirection),
                            excluded("the flux", Flux::getExcluded),
                            warnings(Flux::getWarnings),
                            method(),
                            number("bulk_richardson", NONE, "Bulk Richardson number", Flux::getBulkRichardson),
                            number("mean_u", M_PER_S, "Mean along the instrument's u axis", Flux::getMeanU),
                            number("mean_v", M_PER_S, "Mean along the instrument's v axis", Flux::getMeanV),
                            number("mean_w", M_PER_S, "Mean along the instrument's w axis", Flux::getMeanW),
                            samples(Flux::getSamples)))),

    MOMENTS(
            'M',
            "Variances, scales and fluxes from lidars",
            List.of(Topic.MOMENTS),
            RecordMapping.rowPerLevel(
                    MomentsProfile.class,
                    MomentsProfile::getWindow,
                    MomentsProfile::getLevels,
                    MomentsLevel::getHeight,
                    List.of(
                            method(),
                            number(
                                    "w_variance",
                                    M2_PER_S2,
                                    "Variance of the vertical velocity",
                                    MomentsLevel::getVerticalVariance),
                            number(
                                    "noise_variance",
                                    M2_PER_S2,
                                    "Variance of the instrument's noise",
                                    MomentsLevel::getNoiseVariance),
                            number("integral_time", SECONDS, "Integral time scale", MomentsLevel::getIntegralTime),
                            number("tke", M2_PER_S2, "Turbulent kinetic energy", MomentsLevel::getTke),
                            number("integral_scale", METRES, "Integral length scale", MomentsLevel::getIntegralScale),
                            number("uw", M2_PER_S2, "Vertical flux of along-wind momentum", MomentsLevel::getUw),
                            number("vw", M2_PER_S2, "Vertical flux of cross-wind momentum", MomentsLevel::getVw),
                            excluded("the row", MomentsLevel::getExcluded),
                            warnings(MomentsLevel::getWarnings),
                            number("raw_variance", M2_PER_S2, "Variance with the noise", MomentsLevel::getRawVariance),
                            number(
                                    "corrected_variance",
                                    M2_PER_S2,
                                    "Variance without the noise",
                                    MomentsLevel::getCorrectedVariance),
                            number("gamma", NONE, "Relative misfit of the von Karman model", MomentsLevel::getGamma),
                            number(
                                    "outer_scale",
                                    METRES,
                                    "Outer scale of the von Karman model",
                                    MomentsLevel::getOuterScale),
                            number(
                                    "sigma",
                                    M_PER_S,
                                    "Standard deviation of the radial velocity",
                                    MomentsLevel::getSigma),
                            samples(MomentsLevel::getSamples))));

    private static final List<Table> ALL = List.of(values());

    /** The topics that fill the tables. */
    public static final List<Topic> TOPICS =
            ALL.stream().flatMap(table -> table.topics.stream()).toList();

    private final char letter;
    private final String summary;
    private final List<Topic> topics;
    private final RecordMapping<?, ?> mapping;
    private final @Nullable NetcdfOptions netcdf;
    private final int excludedColumn;
    private final int mainValueColumn;

    /** A table without netCDF files. */
    Table(char letter, String summary, List<Topic> topics, RecordMapping<?, ?> mapping) {
        this(letter, summary, topics, mapping, null);
    }

    /**
     * @param letter stands for the table in stored keys. It must be an ASCII letter of its own, and must never change.
     * @param summary describes the table's path in OpenAPI
     */
    Table(
            char letter,
            String summary,
            List<Topic> topics,
            RecordMapping<?, ?> mapping,
            @Nullable NetcdfOptions netcdf) {
        this.letter = letter;
        this.summary = summary;
        this.topics = topics;
        this.mapping = mapping;
        this.netcdf = netcdf;
        this.excludedColumn =
                position(mapping.columns(), column -> column.name().equals(Column.EXCLUDED));
        this.mainValueColumn =
                position(mapping.columns(), column -> column.description().mainValue());
    }

    /** The table that a topic fills. The topic's name may have any prefix. */
    public static Table ofTopic(String name) {
        return find(table -> table.topics.stream().anyMatch(topic -> name.endsWith(topic.label())))
                .orElseThrow();
    }

    /** The table that has this {@link #label}. */
    public static Optional<Table> labelled(String label) {
        return find(table -> table.label().equals(label));
    }

    static Table ofLetter(char letter) {
        return find(table -> table.letter == letter).orElseThrow();
    }

    static Optional<Table> ofRecord(SpecificRecord record) {
        return find(table -> table.mapping.type().isInstance(record));
    }

    private static Optional<Table> find(Predicate<Table> test) {
        return ALL.stream().filter(test).findFirst();
    }

    /** The name of the table's CSV file, of its path in the API, and of its events in the live stream. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What the table holds, in a few words. */
    public String summary() {
        return summary;
    }

    /** Whether each row belongs to a height. */
    public boolean hasHeights() {
        return mapping.height() != null;
    }

    /** Empty if the table is not written as netCDF. */
    public Optional<NetcdfOptions> netcdf() {
        return Optional.ofNullable(netcdf);
    }

    public List<? extends Column<?>> columns() {
        return mapping.columns();
    }

    /** The position in {@link #columns} of the column with this name. */
    public int column(String name) {
        int position = position(columns(), column -> column.name().equals(name));
        if (position < 0) {
            throw new IllegalArgumentException(label() + " has no column " + name);
        }
        return position;
    }

    char letter() {
        return letter;
    }

    RecordMapping<?, ?> mapping() {
        return mapping;
    }

    /** The position of the column {@code excluded}, or -1 if the table has none. */
    int excludedColumn() {
        return excludedColumn;
    }

    /** The position of the {@linkplain Column#mainValue main value}, or -1 if the table has none. */
    int mainValueColumn() {
        return mainValueColumn;
    }

    private static int position(List<? extends Column<?>> columns, Predicate<Column<?>> test) {
        return IntStream.range(0, columns.size())
                .filter(index -> test.test(columns.get(index)))
                .findFirst()
                .orElse(-1);
    }
}
