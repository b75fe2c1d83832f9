package io.eddystream.app;

import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names the network file. */
public final class NetworkOption {
    @Option(
            names = "--network",
            paramLabel = "FILE",
            required = true,
            description = "The network file: sites, instruments and their files.")
    private Path file;

    public Path file() {
        return file;
    }

    public Network read() {
        return NetworkFile.read(file);
    }
}
