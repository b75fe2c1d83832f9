/**
 * The probe-fit method: predict the spectra that an instrument would record in a model of turbulence, and fit them to
 * those it did record. {@link LidarProfile} and {@link SonicFit} are the entry points, and cite the sources.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.probefit;

import org.jspecify.annotations.NullMarked;
