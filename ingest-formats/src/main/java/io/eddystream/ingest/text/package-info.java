/**
 * Readers of tables in text: Campbell's TOA5, and delimited text from any source.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.text;

import org.jspecify.annotations.NullMarked;
