/**
 * Joins the lidar methods to the engine.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator.lidar;

import org.jspecify.annotations.NullMarked;
