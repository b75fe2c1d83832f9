/**
 * Variances, fluxes of momentum and higher moments of the wind, as sonics and lidars share them.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.moments;

import org.jspecify.annotations.NullMarked;
