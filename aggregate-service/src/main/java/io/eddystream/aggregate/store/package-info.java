/**
 * The declarations of the tables, the format in which their results are stored, and read access to the store.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.store;

import org.jspecify.annotations.NullMarked;
