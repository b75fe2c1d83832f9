package io.eddystream.app.fuzz;

import java.io.IOException;
import java.nio.file.Path;

/** Gives one input to a parser. Whatever it throws is a finding. */
@FunctionalInterface
interface Check {
    /**
     * @param folder a scratch folder, the same for every input
     * @return whether the parser accepted at least a part of the input
     */
    boolean run(byte[] input, Path folder) throws IOException;
}
