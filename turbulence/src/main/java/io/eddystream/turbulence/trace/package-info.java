/**
 * How a method records the evidence of a result while it computes it.
 *
 * <p>Internal: public only for other parts of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.trace;

import org.jspecify.annotations.NullMarked;
