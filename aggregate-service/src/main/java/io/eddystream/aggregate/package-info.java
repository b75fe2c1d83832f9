/** The aggregate service, which keeps the results and publishes their climatologies. */
@NullMarked
package io.eddystream.aggregate;

import org.jspecify.annotations.NullMarked;
