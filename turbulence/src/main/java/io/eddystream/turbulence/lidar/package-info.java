/**
 * Wind, moments and dissipation rate from Doppler lidars.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.lidar;

import org.jspecify.annotations.NullMarked;
