/** Numerical tools that the methods share. NaN marks a gap, and every function here passes over gaps. */
@NullMarked
package io.eddystream.turbulence.numerics;

import org.jspecify.annotations.NullMarked;
