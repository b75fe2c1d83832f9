/**
 * Passes committed results on to listeners.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.live;

import org.jspecify.annotations.NullMarked;
