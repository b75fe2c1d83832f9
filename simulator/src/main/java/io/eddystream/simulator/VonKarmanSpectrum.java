package io.eddystream.simulator;

/**
 * Von Kármán's (1948) spectrum for unit variance: E(k) = 1.4528 k₀^⅔ k⁴ / (k₀² + k²)^(17/6). It has no viscous cut-off.
 *
 * @param knee k₀, rad/m
 */
record VonKarmanSpectrum(double knee, Air.Anisotropy anisotropy) {
    /** √π Γ(5/6) / Γ(1/3), which makes L the longitudinal integral scale. */
    private static final double KNEE_TIMES_SCALE = 0.7468342;

    /** 55 Γ(5/6) / (9 √π Γ(1/3)), which makes E integrate to 3/2. */
    private static final double LEVEL = 55 * KNEE_TIMES_SCALE / (9 * Math.PI);

    static VonKarmanSpectrum of(Air air) {
        return new VonKarmanSpectrum(KNEE_TIMES_SCALE / air.integralScale(), air.anisotropy());
    }

    /** The wavenumber above which eddies count as small: the large ones carry them, and they are intermittent. */
    double smallFrom() {
        return 4 * knee;
    }

    /** E / 4πk²: the variance per unit volume of wavenumber in each of the two directions normal to k. */
    double density(double kSquared) {
        double x = kSquared / (knee * knee);
        return LEVEL / (4 * Math.PI * knee * knee * knee) * x * Math.pow(1 + x, -17.0 / 6);
    }

    double horizontalGain(double kSquared) {
        return 1 + (anisotropy.horizontal() - 1) * largeEddyWeight(kSquared);
    }

    double verticalGain(double kSquared) {
        return 1 + (anisotropy.vertical() - 1) * largeEddyWeight(kSquared);
    }

    /** 1 for waves much longer than about three integral scales, 0 for much shorter ones. */
    private double largeEddyWeight(double kSquared) {
        double x = kSquared / (9 * knee * knee);
        return 1 / (1 + x * x);
    }
}
