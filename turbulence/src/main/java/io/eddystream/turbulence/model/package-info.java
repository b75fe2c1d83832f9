/** The statistical model of isotropic turbulence that several methods fit. */
@NullMarked
package io.eddystream.turbulence.model;

import org.jspecify.annotations.NullMarked;
