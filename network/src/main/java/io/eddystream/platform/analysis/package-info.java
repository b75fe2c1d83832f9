/**
 * Turns the network file's settings, and the blocks of samples, into what the library takes. The services and the
 * readers share it, so that both give the same results.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.analysis;

import org.jspecify.annotations.NullMarked;
