/**
 * The network file: sites, instruments, their models and their settings.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.platform.network;

import org.jspecify.annotations.NullMarked;
