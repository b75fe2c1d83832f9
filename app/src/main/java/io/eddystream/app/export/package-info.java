/** The command that writes a network's results as files. */
@NullMarked
package io.eddystream.app.export;

import org.jspecify.annotations.NullMarked;
