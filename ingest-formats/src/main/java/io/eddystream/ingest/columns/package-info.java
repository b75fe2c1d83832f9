/** What a table's columns hold, told from their names and units. */
@NullMarked
package io.eddystream.ingest.columns;

import org.jspecify.annotations.NullMarked;
