/** Wind, moments and dissipation rate from Doppler lidars. */
@NullMarked
package io.eddystream.turbulence.lidar;

import org.jspecify.annotations.NullMarked;
