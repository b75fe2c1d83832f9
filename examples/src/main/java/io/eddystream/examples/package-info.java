/** Examples for subscribers. */
@NullMarked
package io.eddystream.examples;

import org.jspecify.annotations.NullMarked;
