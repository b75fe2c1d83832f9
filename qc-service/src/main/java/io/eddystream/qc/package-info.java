/** The quality-control service: it screens one block at a time and keeps no state. */
@NullMarked
package io.eddystream.qc;

import org.jspecify.annotations.NullMarked;
