package io.eddystream.broker;

import org.apache.kafka.common.utils.Exit;

/** A broker that cannot write to its disk halts the process, which skips the shutdown hooks. */
public final class FatalFaults {
    private FatalFaults() {}

    /** Has every broker of this process call the handler instead. It must not return. */
    public static void handleWith(Runnable handler) {
        Exit.setHaltProcedure((status, message) -> handler.run());
        Exit.setExitProcedure((status, message) -> handler.run());
    }
}
