/** Reads netCDF-3 and netCDF-4 through one small interface, with the CF conventions for gaps and times. */
@NullMarked
package io.eddystream.ingest.netcdf;

import org.jspecify.annotations.NullMarked;
