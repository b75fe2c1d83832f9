/**
 * The {@code calibrate} command: settings found from a site's own data, by running them through the pipeline.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.calibrate;

import org.jspecify.annotations.NullMarked;
