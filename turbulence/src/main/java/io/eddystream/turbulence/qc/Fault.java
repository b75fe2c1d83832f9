package io.eddystream.turbulence.qc;

/** Why a sample was dropped. Arrays hold one {@link #code} a sample. */
public enum Fault {
    NONE,
    MISSING,
    DIAGNOSTIC,
    LIMITS,
    FROZEN,
    SPIKE,
    LOW_SNR,
    /** A sonic's temperature is missing or was dropped; its wind is kept. */
    TEMPERATURE;

    /** The position in {@link #values()}, so zero for a good sample. */
    @SuppressWarnings("EnumOrdinal") // Codes are never stored.
    public byte code() {
        return (byte) ordinal();
    }
}
