package io.eddystream.app.http;

import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where this process serves HTTP. */
public record Endpoint(InetAddress address, int port) {
    /**
     * {@code host:port} for other machines. If the server listens on all interfaces, the host is the machine's own
     * address.
     */
    public String authority() {
        InetAddress reached = address.isAnyLocalAddress() ? reachable(ownAddresses()) : address;
        String host = reached.getHostAddress();
        // An IPv6 address can end in the name of an interface, which means nothing on another machine.
        return (reached instanceof Inet6Address ? "[" + host.replaceFirst("%.*", "") + "]" : host) + ":" + port;
    }

    public String url() {
        return "http://" + authority() + "/";
    }

    /** The first address that another machine can use, IPv4 before IPv6. Without any, the machine is alone. */
    static InetAddress reachable(List<InetAddress> own) {
        return own.stream()
                .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
                .min(Comparator.comparing(address -> address instanceof Inet6Address))
                .orElse(InetAddress.getLoopbackAddress());
    }

    /** The address of the machine's name, which Debian and others map to loopback, and then those of its interfaces. */
    private static List<InetAddress> ownAddresses() {
        List<InetAddress> own = new ArrayList<>();
        try {
            own.add(InetAddress.getLocalHost());
        } catch (UnknownHostException e) {
            // The interfaces will do.
        }
        try {
            List<NetworkInterface> interfaces = Collections.list(NetworkInterface.getNetworkInterfaces());
            // Bridges and tunnels are added after the machine's own cards.
            interfaces.sort(Comparator.comparingInt(NetworkInterface::getIndex));
            for (NetworkInterface card : interfaces) {
                if (card.isUp()) {
                    card.inetAddresses().forEach(own::add);
                }
            }
        } catch (SocketException e) {
            throw new UncheckedIOException("cannot find this machine's address; pass one to --listen", e);
        }
        return own;
    }
}
