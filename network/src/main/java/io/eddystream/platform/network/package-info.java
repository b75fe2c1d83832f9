/** The network file: sites, instruments, their models and their settings. */
@NullMarked
package io.eddystream.platform.network;

import org.jspecify.annotations.NullMarked;
