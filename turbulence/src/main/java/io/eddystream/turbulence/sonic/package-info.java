/** Fluxes and dissipation rate from sonic anemometers. */
@NullMarked
package io.eddystream.turbulence.sonic;

import org.jspecify.annotations.NullMarked;
