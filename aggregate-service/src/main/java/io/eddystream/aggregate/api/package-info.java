/** Turns the parameters of a request into an answer, whatever the HTTP server. */
@NullMarked
package io.eddystream.aggregate.api;

import org.jspecify.annotations.NullMarked;
