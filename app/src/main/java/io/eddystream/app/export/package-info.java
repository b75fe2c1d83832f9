/**
 * The command that writes a network's results as files.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.export;

import org.jspecify.annotations.NullMarked;
