/**
 * Tables as streams of cells, and their CSV and JSON forms.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.rows;

import org.jspecify.annotations.NullMarked;
