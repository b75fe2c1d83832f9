/**
 * Ingest as a running service: watched folders and uploads.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.live;

import org.jspecify.annotations.NullMarked;
