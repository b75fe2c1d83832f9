package io.eddystream.turbulence.lidar;

/**
 * A wind carried from the height of its measurement to another. The speed follows the usual power law with the exponent
 * 1/7 up to 200 m and is constant above; the direction is kept. The real exponent runs from under 0.1 in convective air
 * to over 0.4 at night, and the error allows for that. It does not allow for a jet's nose or for a wake.
 *
 * @param variance m²/s², the error variance that the extrapolation adds to each component
 * @param isFar whether the heights differ by more than a tenth
 */
record WindExtrapolation(Wind wind, double variance, boolean isFar) {
    private static final double EXPONENT = 1 / 7.0;
    private static final double EXPONENT_ERROR = 0.2;
    /** m. Above this height the wind falls with height about as often as it rises. */
    private static final double TOP = 200;
    /** m. Lower heights are taken as this one, since the power law fails among the roughness elements. */
    private static final double BOTTOM = 2;
    /** 1/s, the typical size of the shear that does not scale with the wind. */
    private static final double FREE_SHEAR = 0.01;
    /** m over which that shear keeps its sign. */
    private static final double SHEAR_DEPTH = 300;

    private static final double NEAR = 0.1;

    /** Heights are in metres above the ground. */
    static WindExtrapolation of(Wind wind, double from, double to) {
        double source = Math.max(BOTTOM, from);
        double target = Math.max(BOTTOM, to);
        double logRatio = Math.log(Math.min(TOP, target) / Math.min(TOP, source));
        double gain = Math.exp(EXPONENT * logRatio);
        double ofExponent = gain * wind.speed() * EXPONENT_ERROR * logRatio;
        double distance = Math.abs(target - source);
        double ofShear = FREE_SHEAR * distance / Math.sqrt(1 + distance / SHEAR_DEPTH);
        return new WindExtrapolation(
                new Wind(gain * wind.east(), gain * wind.north()),
                ofExponent * ofExponent + ofShear * ofShear,
                Math.abs(Math.log(target / source)) > NEAR);
    }
}
