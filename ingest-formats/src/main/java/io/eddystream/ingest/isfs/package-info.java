/**
 * The netCDF files of sonics that NCAR's Integrated Surface Flux System writes.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.isfs;

import org.jspecify.annotations.NullMarked;
