/** The commands that look at files and start no broker. */
@NullMarked
package io.eddystream.app.files;

import org.jspecify.annotations.NullMarked;
