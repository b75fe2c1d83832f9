/**
 * How services use Kafka: client settings, topics, dead letters and draining.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.kafka;

import org.jspecify.annotations.NullMarked;
