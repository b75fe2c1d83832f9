/** What the service keeps, in which format, and how it is read back. */
@NullMarked
package io.eddystream.aggregate.store;

import org.jspecify.annotations.NullMarked;
