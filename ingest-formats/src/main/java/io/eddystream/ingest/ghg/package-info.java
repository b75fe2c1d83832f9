/**
 * LI-COR's .ghg archives.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.ghg;

import org.jspecify.annotations.NullMarked;
