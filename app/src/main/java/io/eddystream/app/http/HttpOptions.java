package io.eddystream.app.http;

import io.eddystream.app.Ports;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.HttpToken;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that serves HTTP. */
public final class HttpOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "${env:EDDYSTREAM_PORT}",
            description = "The HTTP port (or EDDYSTREAM_PORT). Default: 8080 with the dashboard, 8081 to 8083 for the"
                    + " other services, or a free one if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            defaultValue = "${env:EDDYSTREAM_LISTEN:-127.0.0.1}",
            description = "Where HTTP listens (or EDDYSTREAM_LISTEN). Beyond loopback it needs a token in "
                    + HttpToken.VARIABLE + ", or --allow-anonymous.")
    private String host;

    @Option(names = "--allow-anonymous", description = "Listen beyond loopback without a token.")
    private boolean allowAnonymous;

    /** Where to listen. Refuses an address that is taken, or that would open the results to others by accident. */
    public Endpoint endpoint(int usualPort) {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new ConfigurationException("--listen: '" + host + "' is not an address of this machine");
        }
        if (!address.isLoopbackAddress() && HttpToken.ours().isEmpty() && !allowAnonymous) {
            throw new ConfigurationException("listening on " + host + " lets others read all results; set a token in "
                    + HttpToken.VARIABLE + ", or pass --allow-anonymous");
        }
        return new Endpoint(address, Ports.choose("--port", address, port, usualPort));
    }
}
