/**
 * What the service keeps, in which format, and how it is read back.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.store;

import org.jspecify.annotations.NullMarked;
