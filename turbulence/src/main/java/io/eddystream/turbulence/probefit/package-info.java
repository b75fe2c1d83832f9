/**
 * The probe-fit method: predict the spectrum that an instrument would record in von Kármán turbulence, and fit that to
 * the spectrum it did record. {@link BeamFit}, {@link SweepFit} and {@link SonicFit} are the entry points.
 */
@NullMarked
package io.eddystream.turbulence.probefit;

import org.jspecify.annotations.NullMarked;
