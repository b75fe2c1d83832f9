/** Quantiles of ε by hour, month, height, stability and wind. */
@NullMarked
package io.eddystream.aggregate.climatology;

import org.jspecify.annotations.NullMarked;
