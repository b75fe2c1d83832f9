/**
 * The methods and the options that the network file can give them.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.platform.methods;

import org.jspecify.annotations.NullMarked;
