package io.eddystream.aggregate.store;

import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.WindLevel;
import java.util.List;

/** The columns that follow site, instrument, start, end and height. They are stored by position: add only at the end. */
final class Columns {
    static final List<Column<EpsilonLevel>> EPSILON = List.of(
            Column.method(),
            Column.number("epsilon", EpsilonLevel::getEpsilon),
            Column.number("epsilon_low", EpsilonLevel::getEpsilonLow),
            Column.number("epsilon_high", EpsilonLevel::getEpsilonHigh),
            Column.number("wind_speed", EpsilonLevel::getWindSpeed),
            Column.number("wind_direction", EpsilonLevel::getWindDirection),
            Column.words("excluded", EpsilonLevel::getExcluded),
            Column.words("warnings", EpsilonLevel::getWarnings),
            Column.integer("samples", EpsilonLevel::getSamples),
            Column.number("sample_length", EpsilonLevel::getSampleLength),
            Column.number("integral_scale", EpsilonLevel::getIntegralScale),
            Column.number("noise_variance", EpsilonLevel::getNoiseVariance),
            Column.number("sigma", EpsilonLevel::getSigma),
            Column.text("scan", EpsilonLevel::getScan),
            Column.number("anisotropy", EpsilonLevel::getAnisotropy),
            Column.number("epsilon_upper_limit", EpsilonLevel::getEpsilonUpperLimit));

    static final List<Column<WindLevel>> WIND = List.of(
            Column.number("wind_speed", WindLevel::getWindSpeed),
            Column.number("wind_direction", WindLevel::getWindDirection),
            Column.number("w", WindLevel::getW),
            Column.method(),
            Column.number("speed_error", WindLevel::getSpeedError),
            Column.integer("samples", WindLevel::getSamples),
            Column.words("excluded", WindLevel::getExcluded));

    static final List<Column<Flux>> FLUX = List.of(
            Column.number("u_star", Flux::getFrictionVelocity),
            Column.number("heat_flux", Flux::getHeatFlux),
            Column.number("tke", Flux::getTke),
            Column.number("obukhov_length", Flux::getObukhovLength),
            Column.text("stability", Flux::getStability),
            Column.number("wind_speed", Flux::getWindSpeed),
            Column.number("wind_direction", Flux::getWindDirection),
            Column.words("excluded", Flux::getExcluded),
            Column.words("warnings", Flux::getWarnings),
            Column.method(),
            Column.number("bulk_richardson", Flux::getBulkRichardson),
            Column.number("mean_u", Flux::getMeanU),
            Column.number("mean_v", Flux::getMeanV),
            Column.number("mean_w", Flux::getMeanW),
            Column.integer("samples", Flux::getSamples));

    static final List<Column<MomentsLevel>> MOMENTS = List.of(
            Column.method(),
            Column.number("w_variance", MomentsLevel::getVerticalVariance),
            Column.number("noise_variance", MomentsLevel::getNoiseVariance),
            Column.number("integral_time", MomentsLevel::getIntegralTime),
            Column.number("tke", MomentsLevel::getTke),
            Column.number("integral_scale", MomentsLevel::getIntegralScale),
            Column.number("uw", MomentsLevel::getUw),
            Column.number("vw", MomentsLevel::getVw),
            Column.words("excluded", MomentsLevel::getExcluded),
            Column.words("warnings", MomentsLevel::getWarnings),
            Column.number("raw_variance", MomentsLevel::getRawVariance),
            Column.number("corrected_variance", MomentsLevel::getCorrectedVariance),
            Column.number("gamma", MomentsLevel::getGamma),
            Column.number("outer_scale", MomentsLevel::getOuterScale),
            Column.number("sigma", MomentsLevel::getSigma),
            Column.integer("samples", MomentsLevel::getSamples));

    private Columns() {}
}
