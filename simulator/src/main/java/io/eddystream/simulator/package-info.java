/**
 * Turbulence of known dissipation rate, as sonics and lidars see it. Start from {@link
 * io.eddystream.simulator.Air} and call {@code measure} on a {@link io.eddystream.simulator.Sonic} or a {@link
 * io.eddystream.simulator.Lidar}. Units are SI; angles are degrees, and bearings run clockwise from north.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.simulator;

import org.jspecify.annotations.NullMarked;
