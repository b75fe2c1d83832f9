/**
 * How aggregate asks the estimators for the evidence of a row, and how they answer.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.explain;

import org.jspecify.annotations.NullMarked;
