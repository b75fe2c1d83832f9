/**
 * Turns a stored file into bytes, lines and numbers: unpacking, text encodings and parsing. It knows no instrument
 * format.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.source;

import org.jspecify.annotations.NullMarked;
