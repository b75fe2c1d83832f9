/**
 * Finds data files by a pattern, and sorts them by their names.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.files;

import org.jspecify.annotations.NullMarked;
