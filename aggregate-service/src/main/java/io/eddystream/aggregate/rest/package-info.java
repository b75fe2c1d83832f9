/**
 * The API's paths as JAX-RS resources, with their OpenAPI descriptions.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.rest;

import org.jspecify.annotations.NullMarked;
