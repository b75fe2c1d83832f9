/** Running a network's files through the pipeline once. */
@NullMarked
package io.eddystream.app.batch;

import org.jspecify.annotations.NullMarked;
