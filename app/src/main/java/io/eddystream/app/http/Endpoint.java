package io.eddystream.app.http;

import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Where this process serves HTTP. */
public record Endpoint(InetAddress address, int port) {

    /**
     * {@code host:port} for other machines. If the server listens on all interfaces, the host is the machine's own
     * address.
     */
    public String authority() {
        try {
            InetAddress reached = address.isAnyLocalAddress() ? InetAddress.getLocalHost() : address;
            String host = reached.getHostAddress();
            return (reached instanceof Inet6Address ? "[" + host + "]" : host) + ":" + port;
        } catch (UnknownHostException e) {
            throw new UncheckedIOException("this machine's name has no address; pass one to --listen", e);
        }
    }

    public String url() {
        return "http://" + authority() + "/";
    }
}
