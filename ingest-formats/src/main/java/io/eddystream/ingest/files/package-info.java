/** Finds data files by a pattern, and sorts them by their names. */
@NullMarked
package io.eddystream.ingest.files;

import org.jspecify.annotations.NullMarked;
