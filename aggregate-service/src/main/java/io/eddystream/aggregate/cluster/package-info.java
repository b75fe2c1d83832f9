/** Reads the store wherever its partitions are. */
@NullMarked
package io.eddystream.aggregate.cluster;

import org.jspecify.annotations.NullMarked;
