/**
 * Reads the store from whichever instance holds each partition.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.cluster;

import org.jspecify.annotations.NullMarked;
