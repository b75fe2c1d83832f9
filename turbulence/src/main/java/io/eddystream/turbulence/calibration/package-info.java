/**
 * Choosing a lidar's sample length by comparing it with sonics.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.calibration;

import org.jspecify.annotations.NullMarked;
