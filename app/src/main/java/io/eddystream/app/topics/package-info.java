/**
 * The commands that read topics.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.topics;

import org.jspecify.annotations.NullMarked;
