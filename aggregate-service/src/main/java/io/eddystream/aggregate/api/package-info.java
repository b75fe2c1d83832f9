/**
 * Turns the parameters of a request into a response. It does not depend on any HTTP server.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.api;

import org.jspecify.annotations.NullMarked;
