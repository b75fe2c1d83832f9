/**
 * A real Kafka broker inside this JVM.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.broker;

import org.jspecify.annotations.NullMarked;
