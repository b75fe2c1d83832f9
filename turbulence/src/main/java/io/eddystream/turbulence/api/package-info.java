/**
 * From samples to ε. Start with {@link SonicAnalysis} or {@link LidarAnalysis}. They run quality control, cut the
 * windows and apply a method, and give the numbers of {@code epsilon.csv}. The services run the same classes on one
 * period at a time.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.turbulence.api;

import org.jspecify.annotations.NullMarked;
