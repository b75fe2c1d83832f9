/**
 * The present state of each instrument, from when its data arrive and from its latest samples, files and results.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.health;

import org.jspecify.annotations.NullMarked;
