/**
 * The surface weather files of the ARM programme.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.arm;

import org.jspecify.annotations.NullMarked;
