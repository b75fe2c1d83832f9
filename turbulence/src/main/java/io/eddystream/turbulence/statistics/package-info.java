/** Statistics of many estimates: quantiles, comparisons, jets and the sun's position. */
@NullMarked
package io.eddystream.turbulence.statistics;

import org.jspecify.annotations.NullMarked;
