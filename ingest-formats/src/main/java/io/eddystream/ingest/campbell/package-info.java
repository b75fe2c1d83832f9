/** Campbell Scientific's binary tables, TOB1 and TOB3. */
@NullMarked
package io.eddystream.ingest.campbell;

import org.jspecify.annotations.NullMarked;
