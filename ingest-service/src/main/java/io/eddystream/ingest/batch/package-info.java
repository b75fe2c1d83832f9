/** Reads all of a network's files once, and publishes their blocks. */
@NullMarked
package io.eddystream.ingest.batch;

import org.jspecify.annotations.NullMarked;
