/** From a file as it was saved to the bytes, lines and numbers that a reader wants. Knows no instrument format. */
@NullMarked
package io.eddystream.ingest.source;

import org.jspecify.annotations.NullMarked;
