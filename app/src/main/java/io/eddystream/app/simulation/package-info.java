/**
 * The commands that run on simulated data: {@code simulate} and {@code demo}.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.simulation;

import org.jspecify.annotations.NullMarked;
