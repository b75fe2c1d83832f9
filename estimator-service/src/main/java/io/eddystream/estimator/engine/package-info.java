/**
 * Stores input, tracks which windows it touches, and publishes results that changed.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator.engine;

import org.jspecify.annotations.NullMarked;
