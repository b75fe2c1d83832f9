package io.eddystream.platform.network;

/** What each sonic model supplies. */
final class SonicDefaults {
    static final Settings CAMPBELL = path(0.115);
    static final Settings GILL = path(0.144);
    static final Settings METEK = path(0.175);
    static final Settings YOUNG = path(0.15);

    private SonicDefaults() {}

    private static Settings path(double metres) {
        return Settings.NONE.with(SonicKeys.PATH_LENGTH, metres);
    }
}
