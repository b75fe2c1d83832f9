/** The list of formats, and the one way to read a file of any of them. */
@NullMarked
package io.eddystream.ingest.formats;

import org.jspecify.annotations.NullMarked;
