/**
 * Work that is handed to other threads.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.threads;

import org.jspecify.annotations.NullMarked;
