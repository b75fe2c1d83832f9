package io.eddystream.estimator;

import io.eddystream.turbulence.sonic.SonicSeries;

/**
 * A sonic's samples, and how it was mounted.
 *
 * @param height metres above ground; NaN if unknown
 * @param bearing degrees from true north that a wind along +u comes from; NaN if unknown
 */
public record SonicSamples(SonicSeries series, double height, double bearing) {}
