/**
 * Analyses that are worked out on request: smoothing, grids, comparisons, the network and jets.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.analysis;

import org.jspecify.annotations.NullMarked;
