/** Tables as streams of cells, and their CSV and JSON forms. */
@NullMarked
package io.eddystream.aggregate.rows;

import org.jspecify.annotations.NullMarked;
