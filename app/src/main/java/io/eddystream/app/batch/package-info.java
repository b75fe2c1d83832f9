/**
 * Running a network's files through the pipeline once.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.batch;

import org.jspecify.annotations.NullMarked;
