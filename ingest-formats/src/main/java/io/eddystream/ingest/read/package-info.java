/**
 * What every file reader receives and reports: the format interface, the sink for blocks, and a file's problems.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.ingest.read;

import org.jspecify.annotations.NullMarked;
