/**
 * The statistical model of isotropic turbulence that several methods fit.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.turbulence.model;

import org.jspecify.annotations.NullMarked;
