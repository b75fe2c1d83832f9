package io.eddystream.turbulence.lidar;

/** The unit vectors of rays, by component. */
record Pointing(double[] east, double[] north, double[] up) {

    static Pointing of(Rays rays) {
        Pointing pointing = new Pointing(new double[rays.size()], new double[rays.size()], new double[rays.size()]);
        for (int ray = 0; ray < rays.size(); ray++) {
            double azimuth = Math.toRadians(rays.azimuths()[ray]);
            double elevation = Math.toRadians(rays.elevations()[ray]);
            pointing.east[ray] = Math.sin(azimuth) * Math.cos(elevation);
            pointing.north[ray] = Math.cos(azimuth) * Math.cos(elevation);
            pointing.up[ray] = Math.sin(elevation);
        }
        return pointing;
    }
}
