/** Looks at files whose instrument is not known yet: what they hold, and what network file they need. */
@NullMarked
package io.eddystream.ingest.survey;

import org.jspecify.annotations.NullMarked;
