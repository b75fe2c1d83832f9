/**
 * The rule by which two files of an instrument disagree about a minute.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.conflicts;

import org.jspecify.annotations.NullMarked;
