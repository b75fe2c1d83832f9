/** Measurements of speed, with JMH, and the simulated inputs that all benchmarks share. */
@NullMarked
package io.eddystream.benchmarks;

import org.jspecify.annotations.NullMarked;
