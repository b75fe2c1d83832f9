/**
 * The aggregate service, which keeps the results and publishes their climatologies.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate;

import org.jspecify.annotations.NullMarked;
