/**
 * Where results came from: the versions, settings and input files.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.provenance;

import org.jspecify.annotations.NullMarked;
