/**
 * The curves and notes behind one result, as data that any program can draw.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.evidence;

import org.jspecify.annotations.NullMarked;
