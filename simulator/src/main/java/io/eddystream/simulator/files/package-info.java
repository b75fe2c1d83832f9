/**
 * Simulated instruments that write their makers' file formats. Start from {@link
 * io.eddystream.simulator.files.Simulation}.
 */
@NullMarked
package io.eddystream.simulator.files;

import org.jspecify.annotations.NullMarked;
