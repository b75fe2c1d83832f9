/**
 * Looks at files whose instrument is not known yet: what they hold, and what network file they need.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.ingest.survey;

import org.jspecify.annotations.NullMarked;
