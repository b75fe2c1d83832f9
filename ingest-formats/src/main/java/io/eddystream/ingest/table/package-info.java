/**
 * Turns the rows of a sonic's or weather station's table, in any format, into blocks.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.table;

import org.jspecify.annotations.NullMarked;
