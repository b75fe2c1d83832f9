/**
 * Runs probe-fit on sonics and lidars.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator.probefit;

import org.jspecify.annotations.NullMarked;
