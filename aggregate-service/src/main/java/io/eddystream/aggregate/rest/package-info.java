/** The API's paths as JAX-RS resources, with their OpenAPI descriptions. */
@NullMarked
package io.eddystream.aggregate.rest;

import org.jspecify.annotations.NullMarked;
