/** The commands that keep running: up and serve. */
@NullMarked
package io.eddystream.app.server;

import org.jspecify.annotations.NullMarked;
