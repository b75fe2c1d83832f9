/** The commands that read topics. */
@NullMarked
package io.eddystream.app.topics;

import org.jspecify.annotations.NullMarked;
