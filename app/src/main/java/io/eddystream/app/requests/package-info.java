/**
 * The commands that ask a running network to forget or redo something.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.requests;

import org.jspecify.annotations.NullMarked;
