/** Scores every ε method against simulated turbulence. */
@NullMarked
package io.eddystream.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
