package io.eddystream.app.server;

import io.eddystream.app.NetworkOption;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The {@code up} command. */
@Command(name = "up", description = "Run every service and a broker in one process, watching the network's files.")
public final class UpCommand implements Callable<Integer> {
    @Mixin
    private NetworkOption network;

    @Mixin
    private StorageOptions storage;

    @Mixin
    private AllInOne allInOne;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        return allInOne.run(
                network.read(),
                storage.data(),
                storage.topics(AllInOne.PARTITIONS),
                spec.commandLine().getErr());
    }
}
