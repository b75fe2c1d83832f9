/** The records on eddystream's topics, and how to read and write them. */
@NullMarked
package io.eddystream.schemas;

import org.jspecify.annotations.NullMarked;
