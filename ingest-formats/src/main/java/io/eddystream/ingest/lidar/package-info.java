/** The readers of Doppler lidars' files, and the cutter that turns their rays into blocks. */
@NullMarked
package io.eddystream.ingest.lidar;

import org.jspecify.annotations.NullMarked;
