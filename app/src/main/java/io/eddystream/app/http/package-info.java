/**
 * What every HTTP server of eddystream has: access control, health and schemas.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.app.http;

import org.jspecify.annotations.NullMarked;
