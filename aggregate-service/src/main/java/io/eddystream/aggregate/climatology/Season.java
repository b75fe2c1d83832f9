package io.eddystream.aggregate.climatology;

/** A season, or the whole year. Seasons are named by their months, which suits both hemispheres. */
public enum Season {
    ALL,
    DJF,
    MAM,
    JJA,
    SON;

    public String label() {
        return this == ALL ? "all" : name();
    }

    /** @param month from 1 */
    boolean contains(int month) {
        return switch (this) {
            case ALL -> true;
            case DJF -> month == 12 || month <= 2;
            case MAM -> month >= 3 && month <= 5;
            case JJA -> month >= 6 && month <= 8;
            case SON -> month >= 9 && month <= 11;
        };
    }
}
