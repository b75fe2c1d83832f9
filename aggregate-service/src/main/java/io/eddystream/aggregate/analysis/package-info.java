/** Analyses that are worked out on request: smoothing, grids, comparisons, the network and jets. */
@NullMarked
package io.eddystream.aggregate.analysis;

import org.jspecify.annotations.NullMarked;
