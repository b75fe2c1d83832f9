/** Choosing a lidar's sample length by comparing it with sonics. */
@NullMarked
package io.eddystream.turbulence.calibration;

import org.jspecify.annotations.NullMarked;
