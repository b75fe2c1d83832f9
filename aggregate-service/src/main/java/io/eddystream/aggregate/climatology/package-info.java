/**
 * Quantiles of ε by hour, month, height, stability and wind.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.climatology;

import org.jspecify.annotations.NullMarked;
