/**
 * Reads the store wherever its partitions are.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.cluster;

import org.jspecify.annotations.NullMarked;
