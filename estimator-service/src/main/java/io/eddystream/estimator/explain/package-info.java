/**
 * The plots of the samples behind a result.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator.explain;

import org.jspecify.annotations.NullMarked;
