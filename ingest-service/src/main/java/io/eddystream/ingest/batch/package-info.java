/**
 * Reads all of a network's files once, and publishes their blocks; or reads only those of one span of time.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.batch;

import org.jspecify.annotations.NullMarked;
