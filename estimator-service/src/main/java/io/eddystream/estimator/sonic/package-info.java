/** Joins the sonic methods to the engine. */
@NullMarked
package io.eddystream.estimator.sonic;

import org.jspecify.annotations.NullMarked;
