/** LI-COR's .ghg archives. */
@NullMarked
package io.eddystream.ingest.ghg;

import org.jspecify.annotations.NullMarked;
