/**
 * The commands that keep running: up and serve.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.server;

import org.jspecify.annotations.NullMarked;
