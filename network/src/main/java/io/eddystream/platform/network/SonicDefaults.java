package io.eddystream.platform.network;

/**
 * What each sonic model supplies: the distance between a pair of transducers. The sources are the instrument tables of
 * EddyPro (eddypro-engine, retrieve_sensor_params.f90) and PyFluxPro (constants.py), not the makers' drawings.
 */
final class SonicDefaults {
    /** Both tables: 10 cm upright and 5.8 cm across. */
    static final Settings CAMPBELL = path(0.115);
    /** PyFluxPro's WindMaster Pro: 10.6 cm upright and 10.7 cm across. EddyPro gives all Gill heads one geometry. */
    static final Settings GILL = path(0.15);
    /** EddyPro's USA-1, which it marks as provisional. Neither table has the uSonic-3. */
    static final Settings METEK = path(0.175);
    /** EddyPro's 81000. */
    static final Settings YOUNG = path(0.15);

    private SonicDefaults() {}

    private static Settings path(double metres) {
        return Settings.NONE.with(SonicKeys.PATH_LENGTH, metres);
    }
}
