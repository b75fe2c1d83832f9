/** The command line's entry point, and what all commands share. */
@NullMarked
package io.eddystream.app;

import org.jspecify.annotations.NullMarked;
