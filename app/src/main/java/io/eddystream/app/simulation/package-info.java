/** The commands that run on simulated data: {@code simulate} and {@code demo}. */
@NullMarked
package io.eddystream.app.simulation;

import org.jspecify.annotations.NullMarked;
