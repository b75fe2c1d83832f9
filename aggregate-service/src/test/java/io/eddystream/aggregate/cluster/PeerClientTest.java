package io.eddystream.aggregate.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Range;
import io.eddystream.aggregate.store.StoreKeys;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.Test;

class PeerClientTest {
    @Test
    void theTokenIsPassedOnAndARefusalIsNotAnEmptyPage() throws IOException {
        byte[] page = new Page(List.of(new Page.Entry(new byte[] {1}, new byte[] {2, 3})), true).encode();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext(ClusterShelf.PAGE_PATH, exchange -> {
            boolean known = "Bearer secret".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(known ? 200 : 401, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        server.start();
        try {
            HostInfo owner = new HostInfo("127.0.0.1", server.getAddress().getPort());
            Range range = StoreKeys.summaries("plain");
            Page fetched = new PeerClient("secret").page(owner, "plain", range, Page.Part.START);
            assertThat(fetched.encode()).isEqualTo(page);
            assertThatThrownBy(() -> new PeerClient(null).page(owner, "plain", range, Page.Part.START))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("401");
        } finally {
            server.stop(0);
        }
    }
}
