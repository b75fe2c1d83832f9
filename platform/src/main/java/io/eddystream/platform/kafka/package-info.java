/** How services use Kafka: client settings, topics, dead letters and draining. */
@NullMarked
package io.eddystream.platform.kafka;

import org.jspecify.annotations.NullMarked;
