package io.eddystream.app;

import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;

/** Chooses a server's port before anything slow is started. */
public final class Ports {
    private Ports() {}

    /** The port asked for, which must be free; else the usual one; else any. */
    public static int choose(String option, InetAddress address, @Nullable Integer asked, int usual) {
        if (asked != null && (asked < 0 || asked > 65_535)) {
            throw new ConfigurationException(option + " must be between 0 and 65535");
        }
        try (ServerSocket socket = new ServerSocket(asked == null ? usual : asked, 1, address)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            if (asked == null) {
                return choose(option, address, 0, usual);
            }
            throw new ConfigurationException("cannot listen on " + address.getHostAddress() + ":" + asked + " ("
                    + e.getMessage() + "); choose another " + option);
        }
    }
}
