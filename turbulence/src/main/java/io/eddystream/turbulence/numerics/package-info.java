/**
 * Numerical tools that the methods share. NaN marks a gap, and every function here passes over gaps.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.numerics;

import org.jspecify.annotations.NullMarked;
