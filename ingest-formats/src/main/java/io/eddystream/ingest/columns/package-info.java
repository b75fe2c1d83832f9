/**
 * Recognises what a table's columns hold, from their names and units.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.columns;

import org.jspecify.annotations.NullMarked;
