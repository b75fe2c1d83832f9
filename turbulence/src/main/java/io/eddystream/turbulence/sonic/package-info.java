/**
 * Fluxes and dissipation rate from sonic anemometers.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.sonic;

import org.jspecify.annotations.NullMarked;
