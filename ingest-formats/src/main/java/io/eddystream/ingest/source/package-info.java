/**
 * From a file as it was saved to the bytes, lines and numbers that a reader wants. Knows no instrument format.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.source;

import org.jspecify.annotations.NullMarked;
