/**
 * The records on eddystream's topics, and how to read and write them.
 *
 * <p>For users of the library.
 */
@NullMarked
package io.eddystream.schemas;

import org.jspecify.annotations.NullMarked;
