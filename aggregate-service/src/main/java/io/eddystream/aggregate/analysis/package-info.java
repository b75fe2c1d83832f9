/**
 * Analyses that are computed on request: running means, grids, comparisons, statistics of the network, and jets.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.analysis;

import org.jspecify.annotations.NullMarked;
