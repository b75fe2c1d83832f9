/**
 * The command that shows the evidence of one row.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.explain;

import org.jspecify.annotations.NullMarked;
