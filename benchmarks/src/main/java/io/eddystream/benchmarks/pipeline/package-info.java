/** Measurements of the whole pipeline, through the packaged application. They need Linux. */
@NullMarked
package io.eddystream.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
