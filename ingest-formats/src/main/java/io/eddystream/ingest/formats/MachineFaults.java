package io.eddystream.ingest.formats;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * Tells the faults of the machine, such as a full disk or a failed read, from those of a file's content. Decoders and
 * libraries wrap both in the same exceptions, so it looks at the causes.
 */
final class MachineFaults {
    private @Nullable IOException first;

    /** Remembers the failure's cause, if that is the machine's. */
    void meet(Throwable failure) {
        for (Throwable cause = failure; cause != null && first == null; cause = cause.getCause()) {
            if (cause instanceof IOException fault && isOfMachine(fault)) {
                first = fault;
            }
        }
    }

    void rethrow() throws IOException {
        if (first != null) {
            throw first;
        }
    }

    private static boolean isOfMachine(IOException fault) {
        if (fault instanceof FileSystemException || fault instanceof ClosedByInterruptException) {
            return true;
        }
        // A failed system call has no class of its own. A seek does not count, since damaged content can make it fail.
        StackTraceElement[] trace = fault.getStackTrace();
        return trace.length > 0
                && trace[0].isNativeMethod()
                && trace[0].getMethodName().matches("p?(read|write).*");
    }
}
