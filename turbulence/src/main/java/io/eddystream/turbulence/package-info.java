/**
 * What every method returns. All of this library is pure functions in SI units; NaN marks a missing number.
 * Start with the package {@code api}.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence;

import org.jspecify.annotations.NullMarked;
