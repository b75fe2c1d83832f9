package io.eddystream.aggregate.store;

import static io.eddystream.aggregate.store.Column.choice;
import static io.eddystream.aggregate.store.Column.excluded;
import static io.eddystream.aggregate.store.Column.method;
import static io.eddystream.aggregate.store.Column.number;
import static io.eddystream.aggregate.store.Column.samples;
import static io.eddystream.aggregate.store.Column.text;
import static io.eddystream.aggregate.store.Column.warnings;
import static io.eddystream.aggregate.store.ColumnUnit.DECIBELS;
import static io.eddystream.aggregate.store.ColumnUnit.DEGREES;
import static io.eddystream.aggregate.store.ColumnUnit.EDR;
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
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.api.Edr;
import io.eddystream.turbulence.api.MixingHeightResult;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of each {@link Table}, after site, instrument, start, end and height. They are stored by position, so add a
 * column only at the end of its list.
 */
final class TableColumns {
    static final RecordMapping<EpsilonProfile, EpsilonLevel> EPSILON = RecordMapping.rowPerLevel(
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
                            EpsilonLevel::getEpsilonUpperLimit),
                    number(
                                    "edr",
                                    EDR,
                                    "Eddy dissipation rate, the cube root of epsilon",
                                    (EpsilonLevel level) -> EdrColumns.of(level.getEpsilon()))
                            .attribute("ancillary_variables", "edr_low edr_high edr_class"),
                    number(
                            "edr_low",
                            EDR,
                            "Lower end of the 90 % interval of EDR",
                            (EpsilonLevel level) -> EdrColumns.of(level.getEpsilonLow())),
                    number(
                            "edr_high",
                            EDR,
                            "Upper end of the 90 % interval of EDR",
                            (EpsilonLevel level) -> EdrColumns.of(level.getEpsilonHigh())),
                    choice(
                            "edr_class",
                            "Indicative class of turbulence from the mean EDR",
                            Stream.of(Edr.Severity.values())
                                    .map(Edr.Severity::label)
                                    .toList(),
                            EpsilonLevel::getEdrClass)));

    static final RecordMapping<WindProfile, WindLevel> WIND = RecordMapping.rowPerLevel(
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
                    warnings(WindLevel::getWarnings)));

    static final RecordMapping<Flux, Flux> FLUX = RecordMapping.rowPerWindow(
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
                    number("wind_direction", DEGREES, "Direction that the wind comes from", Flux::getWindDirection),
                    excluded("the flux", Flux::getExcluded),
                    warnings(Flux::getWarnings),
                    method(),
                    number("bulk_richardson", NONE, "Bulk Richardson number", Flux::getBulkRichardson),
                    number("mean_u", M_PER_S, "Mean along the instrument's u axis", Flux::getMeanU),
                    number("mean_v", M_PER_S, "Mean along the instrument's v axis", Flux::getMeanV),
                    number("mean_w", M_PER_S, "Mean along the instrument's w axis", Flux::getMeanW),
                    samples(Flux::getSamples)));

    static final RecordMapping<MomentsProfile, MomentsLevel> MOMENTS = RecordMapping.rowPerLevel(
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
                    number("outer_scale", METRES, "Outer scale of the von Karman model", MomentsLevel::getOuterScale),
                    number("sigma", M_PER_S, "Standard deviation of the radial velocity", MomentsLevel::getSigma),
                    samples(MomentsLevel::getSamples),
                    number(
                            "u_variance",
                            M2_PER_S2,
                            "Variance of the velocity along the wind",
                            MomentsLevel::getAlongWindVariance),
                    number(
                            "v_variance",
                            M2_PER_S2,
                            "Variance of the velocity across the wind",
                            MomentsLevel::getCrossWindVariance),
                    number("turbulence_intensity", NONE, "Turbulence intensity", MomentsLevel::getTurbulenceIntensity),
                    number("w_skewness", NONE, "Skewness of the vertical velocity", MomentsLevel::getVerticalSkewness),
                    number("w_kurtosis", NONE, "Kurtosis of the vertical velocity", MomentsLevel::getVerticalKurtosis),
                    number("wind_speed", M_PER_S, "Wind speed", MomentsLevel::getWindSpeed)
                            .standardName("wind_speed"),
                    number(
                                    "wind_direction",
                                    DEGREES,
                                    "Direction that the wind comes from",
                                    MomentsLevel::getWindDirection)
                            .standardName("wind_from_direction"),
                    number(
                            "w_variance_error",
                            M2_PER_S2,
                            "Standard error of the variance of the vertical velocity",
                            MomentsLevel::getVerticalVarianceError),
                    number(
                            "probe_loss",
                            M2_PER_S2,
                            "Variance that the probe averaged away",
                            MomentsLevel::getProbeLoss),
                    number("snr", DECIBELS, "Signal-to-noise ratio", MomentsLevel::getSnr),
                    text("scan", "Kind of scan", MomentsLevel::getScan)));

    static final RecordMapping<MixingHeight, MixingHeight> MIXING_HEIGHT = RecordMapping.rowPerWindow(
            MixingHeight.class,
            MixingHeight::getWindow,
            null,
            List.of(
                    number("mixing_height", METRES, "Mixing height", MixingHeight::getMixingHeight)
                            .standardName("atmosphere_boundary_layer_thickness")
                            .attribute(
                                    "ancillary_variables",
                                    "mixing_height_low mixing_height_high status excluded warnings"),
                    number(
                            "mixing_height_low",
                            METRES,
                            "Lower bound of the mixing height",
                            MixingHeight::getMixingHeightLow),
                    number(
                            "mixing_height_high",
                            METRES,
                            "Upper bound of the mixing height",
                            MixingHeight::getMixingHeightHigh),
                    choice(
                            "status",
                            "Whether the mixing height was found or only bounded",
                            Stream.of(MixingHeightResult.Status.values())
                                    .map(MixingHeightResult.Status::label)
                                    .toList(),
                            MixingHeight::getStatus),
                    method(),
                    excluded("the row", MixingHeight::getExcluded),
                    warnings(MixingHeight::getWarnings)));

    private TableColumns() {}
}
