package io.eddystream.aggregate.rest;

import io.eddystream.aggregate.live.Listener;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.concurrent.CompletionStage;

/**
 * Sends the feed to one HTTP client.
 *
 * @param abortion ends the response at once
 */
record SseListener(SseEventSink sink, Sse sse, Runnable abortion) implements Listener {
    /** The error code of HTTP/2 for a stream that is no longer wanted. */
    private static final long CANCEL = 8;

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing more can be done if closing fails.
    static SseListener of(SseEventSink sink, Sse sse, HttpServerRequest request) {
        ChannelHandlerContext connection = ((ConnectionBase) request.connection()).channelHandlerContext();
        HttpServerResponse response = request.response();
        boolean shared = request.version() == HttpVersion.HTTP_2;
        return new SseListener(sink, sse, () -> {
            // An HTTP/2 connection can carry other streams, so only this one is reset if the connection still moves.
            if (shared && connection.channel().isWritable()) {
                response.reset(CANCEL);
            } else {
                // Every public way in Vert.x to close a connection first waits until all that was written has been
                // sent.
                // For a client that does not read, that is never, and the memory stays in use. Netty does not wait.
                connection.close();
            }
        });
    }

    @Override
    public CompletionStage<?> event(String name, String data) {
        return sink.send(sse.newEvent(name, data));
    }

    @Override
    public CompletionStage<?> heartbeat() {
        return sink.send(sse.newEventBuilder().comment("listening").build());
    }

    @Override
    public boolean isClosed() {
        return sink.isClosed();
    }

    @Override
    public void close() {
        sink.close();
    }

    @Override
    public void abort() {
        abortion.run();
    }
}
