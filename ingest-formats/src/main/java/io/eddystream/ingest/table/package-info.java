/** From the rows of a sonic's or weather station's table, in whatever format, to blocks. */
@NullMarked
package io.eddystream.ingest.table;

import org.jspecify.annotations.NullMarked;
