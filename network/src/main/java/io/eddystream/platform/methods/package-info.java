/** The methods and the options that the network file can give them. */
@NullMarked
package io.eddystream.platform.methods;

import org.jspecify.annotations.NullMarked;
