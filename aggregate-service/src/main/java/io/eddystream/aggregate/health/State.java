package io.eddystream.aggregate.health;

import java.util.Locale;

/** The states that an instrument can be in. Their names are stored, and monitors match on their labels. */
public enum State {
    OK(false),
    /** Rain, calm or the tower's wake leave a sound instrument without values. */
    WEATHER(false),
    /** The operator has ruled its data out. */
    EXCLUDED(false),
    /** Its data were old when they arrived. */
    ARCHIVE(false),
    /** No sample of it is stored. */
    NO_DATA(true),
    /** Its data have stopped. */
    SILENT(true),
    /** Its times are wrong. */
    CLOCK(true),
    /** Data arrive, and cannot be right or cannot be used. */
    BAD_DATA(true),
    /** Its files are refused or damaged. */
    BAD_FILES(true),
    /** Good samples arrive, and give no values. */
    NO_RESULTS(true);

    private final boolean fault;

    State(boolean fault) {
        this.fault = fault;
    }

    /** Whether someone has to act. */
    public boolean isFault() {
        return fault;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
