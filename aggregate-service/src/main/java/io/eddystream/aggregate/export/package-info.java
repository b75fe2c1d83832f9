/**
 * Exports the results as CSV tables and CF netCDF files, to a folder or a zip archive.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.export;

import org.jspecify.annotations.NullMarked;
