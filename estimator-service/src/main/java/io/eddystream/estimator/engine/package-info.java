/** Stores input, tracks which windows it touches, and publishes results that changed. */
@NullMarked
package io.eddystream.estimator.engine;

import org.jspecify.annotations.NullMarked;
