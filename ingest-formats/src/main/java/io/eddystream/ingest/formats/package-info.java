/**
 * The list of formats, and the one way to read a file of any of them.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.ingest.formats;

import org.jspecify.annotations.NullMarked;
