/** The surface weather files of the ARM programme. */
@NullMarked
package io.eddystream.ingest.arm;

import org.jspecify.annotations.NullMarked;
