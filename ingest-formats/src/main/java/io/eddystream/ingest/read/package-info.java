/**
 * What every file reader is given and what it reports. Nothing here knows of Kafka.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.ingest.read;

import org.jspecify.annotations.NullMarked;
