/**
 * The estimator services, and the contract between a method and the engine that runs it.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.estimator;

import org.jspecify.annotations.NullMarked;
