/**
 * The readers of Doppler lidars' files, and the cutter that turns their rays into blocks.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.lidar;

import org.jspecify.annotations.NullMarked;
