/** The estimator services, and the contract between a method and the engine that runs it. */
@NullMarked
package io.eddystream.estimator;

import org.jspecify.annotations.NullMarked;
