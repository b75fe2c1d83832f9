/**
 * The tables that a batch run writes and the API serves.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.tables;

import org.jspecify.annotations.NullMarked;
