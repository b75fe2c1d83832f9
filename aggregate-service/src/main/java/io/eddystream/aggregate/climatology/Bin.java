package io.eddystream.aggregate.climatology;

import io.eddystream.turbulence.statistics.Quartiles;

/** The estimates from one edge up to another. An edge is NaN where there is none. */
public record Bin(double lower, double upper, Quartiles epsilon) {}
