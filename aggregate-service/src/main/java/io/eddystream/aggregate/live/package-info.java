/** Passes committed results on to listeners. */
@NullMarked
package io.eddystream.aggregate.live;

import org.jspecify.annotations.NullMarked;
