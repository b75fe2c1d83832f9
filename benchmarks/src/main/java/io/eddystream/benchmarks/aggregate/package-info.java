/** Benchmarks of the aggregate service. */
@NullMarked
package io.eddystream.benchmarks.aggregate;

import org.jspecify.annotations.NullMarked;
