/**
 * The results as files to take away: CF netCDF beside the tables, in a folder or a zip.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.export;

import org.jspecify.annotations.NullMarked;
