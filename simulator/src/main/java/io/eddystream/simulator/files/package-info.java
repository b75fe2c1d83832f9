/**
 * Simulated instruments that write their makers' file formats. Start from {@link
 * io.eddystream.simulator.files.Simulation}.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.simulator.files;

import org.jspecify.annotations.NullMarked;
