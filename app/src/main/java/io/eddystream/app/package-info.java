/**
 * The command line's entry point, and what all commands share.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app;

import org.jspecify.annotations.NullMarked;
