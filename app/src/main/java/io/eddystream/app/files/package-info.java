/**
 * The commands that look at files and start no broker.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.files;

import org.jspecify.annotations.NullMarked;
