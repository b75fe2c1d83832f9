package io.eddystream.app;

/** What every command's exit status means. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    /** Wrong usage or configuration. */
    public static final int USAGE = 2;
    /** Finished, but some input was refused or damaged. */
    public static final int INPUT_LOST = 3;

    private ExitStatus() {}
}
