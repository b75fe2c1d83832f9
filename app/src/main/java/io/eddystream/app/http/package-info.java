/** What every HTTP server of eddystream has: access control, health and schemas. */
@NullMarked
package io.eddystream.app.http;

import org.jspecify.annotations.NullMarked;
