package io.eddystream.estimator.engine;

/** The kinds of entry in the estimators' stores. The codes are persisted, so a new layout needs a new code. */
enum EntryKind {
    /** Blocks of samples. */
    SAMPLES('s', true),
    /** Wind profiles, for the methods that need the wind. */
    WIND('w', true),
    /** The results of booms, for the mean of their level. */
    BOOM('b', true),
    /** Periods of precipitation. They never expire, so that files sent again years later are still screened. */
    RAIN('r', false),
    WEATHER('m', false),
    STABILITY('f', false),
    /** The mean winds of sonics, for the lidars that take their wind from one. */
    SONIC_WIND('v', false),
    /** A checksum of each published result. */
    PUBLISHED('p', false),
    /** Periods that wait to be computed. */
    PENDING('d', false),
    /** Barriers that wait for the pending periods. */
    BARRIERS('q', false),
    /** The entries that can expire, in order of arrival. */
    ARRIVALS('x', false),
    /** The settings that have been applied. */
    SETTINGS('c', false),
    /** The first of those. */
    FIRST_SETTINGS('g', false),
    /** Requests to forget that are not done yet. */
    REMOVALS('z', false),
    /** The record that stands on the topic {@code corrections}. */
    CORRECTION('k', false),
    // The sets of periods in CorrectionState.
    QUEUED('Q', false),
    WAITING('W', false),
    TO_AMEND('T', false),
    AMENDING('A', false),
    MARKED('M', false),
    UNREPORTED('U', false),
    RESTORING('R', false),
    CORRECTED('C', false);

    private final byte code;
    private final boolean expires;

    EntryKind(char code, boolean expires) {
        this.code = (byte) code;
        this.expires = expires;
    }

    byte code() {
        return code;
    }

    boolean expires() {
        return expires;
    }
}
