/** Work that is handed to other threads. */
@NullMarked
package io.eddystream.platform.threads;

import org.jspecify.annotations.NullMarked;
