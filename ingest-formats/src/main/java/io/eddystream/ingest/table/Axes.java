package io.eddystream.ingest.table;

import io.eddystream.platform.network.Model;

/**
 * Each maker's axes. Those of Campbell's and Gill's (spar) sonics agree with field data; the others follow EddyPro
 * (eddypro-engine, adjust_sonic_coordinates.f90).
 */
final class Axes {
    private Axes() {}

    /**
     * Degrees from true north that a wind along +u comes from.
     *
     * @param alongTransducers whether a Gill sonic is set to "axis", which turns u 30 degrees from the spar
     * @param azimuth where a Campbell head points, or where another maker's north mark does
     */
    static double bearing(Model model, boolean alongTransducers, double azimuth) {
        double turn = switch (model) {
            case CSAT3, CSAT3B, IRGASON -> 0;
            case GILL_WINDMASTER, GILL_R3, GILL_HS -> alongTransducers ? 150 : 180;
            case METEK_USA1 -> 180;
            case METEK_USONIC3 -> 270;
            case YOUNG_81000 -> 90;
            default -> throw new IllegalArgumentException(model.label() + " is not a sonic");
        };
        return (azimuth + turn + 360) % 360;
    }

    /** Whether v must change its sign for the axes to be right-handed. */
    static boolean leftHanded(Model model) {
        return model == Model.METEK_USA1;
    }

    /** The w that a WindMaster with firmware 2329.x, x under 700, should have given (EddyPro, gill_wm_w_boost.f90). */
    static double boosted(double w) {
        return w * (w > 0 ? 1.166 : 1.289);
    }
}
