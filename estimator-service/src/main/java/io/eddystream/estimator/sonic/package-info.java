/**
 * Joins the sonic methods to the engine.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator.sonic;

import org.jspecify.annotations.NullMarked;
