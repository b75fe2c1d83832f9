package io.eddystream.aggregate.cluster;

import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Range;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/** Fetches pages of the store from other instances. */
final class PeerClient {
    private static final Duration CONNECT = Duration.ofSeconds(2);
    private static final long ANSWER_SECONDS = 15;

    private final @Nullable String token;
    private @Nullable HttpClient client;

    PeerClient(@Nullable String token) {
        this.token = token;
    }

    Page page(HostInfo owner, String site, Range range, Page.Part part) {
        HexFormat hex = HexFormat.of();
        String host = owner.host().contains(":") ? '[' + owner.host() + ']' : owner.host();
        String address = host + ':' + owner.port();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + address + ClusterShelf.PAGE_PATH
                + "?site=" + site + "&part=" + part + "&from=" + hex.formatHex(range.from()) + "&to="
                + hex.formatHex(range.to())));
        if (token != null && !token.isBlank()) {
            request.header("Authorization", "Bearer " + token);
        }
        // The client's own timeout covers only the headers. It would wait forever for a body that stops arriving.
        CompletableFuture<HttpResponse<byte[]>> call =
                client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = call.get(ANSWER_SECONDS, TimeUnit.SECONDS);
            if (response.statusCode() != 200) {
                throw new UnavailableException(
                        site, "the instance at " + address + " answered " + response.statusCode(), null);
            }
            return Page.decode(response.body());
        } catch (ExecutionException | TimeoutException e) {
            call.cancel(true);
            throw new UnavailableException(site, "the instance at " + address + " does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException(site, "the request was interrupted", e);
        }
    }

    /** Creates the client on first use, because it is slow to start and a single instance never needs it. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .connectTimeout(CONNECT)
                    .build();
        }
        return client;
    }
}
