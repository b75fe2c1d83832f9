/**
 * Why an instrument gives few values or none, in words, from the stored counts of its files, samples and results.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.causes;

import org.jspecify.annotations.NullMarked;
