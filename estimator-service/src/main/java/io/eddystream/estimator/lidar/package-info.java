/** Joins the lidar methods to the engine. */
@NullMarked
package io.eddystream.estimator.lidar;

import org.jspecify.annotations.NullMarked;
