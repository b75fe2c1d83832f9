/**
 * Reads netCDF-3 and netCDF-4 through one small interface, with the CF conventions for gaps and times.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.netcdf;

import org.jspecify.annotations.NullMarked;
