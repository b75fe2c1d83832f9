/** What every method returns. All of this library is pure functions in SI units; NaN marks a missing number. */
@NullMarked
package io.eddystream.turbulence;

import org.jspecify.annotations.NullMarked;
