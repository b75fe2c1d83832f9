/**
 * The page and the table of curves that explain one result.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.explain;

import org.jspecify.annotations.NullMarked;
