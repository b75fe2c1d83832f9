/**
 * Campbell Scientific's binary tables, TOB1 and TOB3.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.campbell;

import org.jspecify.annotations.NullMarked;
