/** The tables that a batch run writes and the API serves. */
@NullMarked
package io.eddystream.aggregate.tables;

import org.jspecify.annotations.NullMarked;
