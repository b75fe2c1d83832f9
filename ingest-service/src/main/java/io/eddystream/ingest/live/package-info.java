/** Ingest as a running service: watched folders and uploads. */
@NullMarked
package io.eddystream.ingest.live;

import org.jspecify.annotations.NullMarked;
