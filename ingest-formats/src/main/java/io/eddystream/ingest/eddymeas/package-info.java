/**
 * The binary files of the logging program EddyMeas.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.eddymeas;

import org.jspecify.annotations.NullMarked;
