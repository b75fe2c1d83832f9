/**
 * Tests of single samples. A sample that fails becomes NaN, in place; nothing is ever filled in.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.qc;

import org.jspecify.annotations.NullMarked;
