/**
 * Statistics of many estimates: quantiles, comparisons, jets and the sun's position.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.statistics;

import org.jspecify.annotations.NullMarked;
