/** A real Kafka broker inside this JVM. */
@NullMarked
package io.eddystream.broker;

import org.jspecify.annotations.NullMarked;
