/**
 * Numerical tools that the methods share. NaN marks a gap, and a function skips gaps unless it says otherwise.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.numerics;

import org.jspecify.annotations.NullMarked;
