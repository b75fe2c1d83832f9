/** Runs probe-fit on sonics and lidars. */
@NullMarked
package io.eddystream.estimator.probefit;

import org.jspecify.annotations.NullMarked;
