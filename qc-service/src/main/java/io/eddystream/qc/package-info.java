/**
 * The quality-control service: it screens one block at a time and keeps no state.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.qc;

import org.jspecify.annotations.NullMarked;
