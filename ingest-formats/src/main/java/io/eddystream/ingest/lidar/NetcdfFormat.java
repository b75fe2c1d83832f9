package io.eddystream.ingest.lidar;

import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Netcdf;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.List;

/** Reads any netCDF file that no other format has recognised. Its variables show which lidar wrote it, if any. */
final class NetcdfFormat implements Format {
    @Override
    public String name() {
        return "netcdf";
    }

    @Override
    public boolean recognises(Source source) {
        return Netcdf.recognises(source.head());
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        try (Netcdf file = Netcdf.open(source.file())) {
            Group root = file.root();
            if (file.lostRecords() > 0) {
                String cause = "the file is cut short; its last " + file.lostRecords() + " rays are lost";
                reading.problems().damage(Problem.WHOLE_FILE, cause);
            }
            if (HaloNetcdf.isArm(root)) {
                HaloNetcdf.readArm(root, reading);
            } else if (HaloNetcdf.isFmi(root)) {
                HaloNetcdf.readFmi(root, reading);
            } else if (DataHubNetcdf.isScanner(root)) {
                DataHubNetcdf.readScanner(root, reading);
            } else if (DataHubNetcdf.isProfiler(root)) {
                DataHubNetcdf.readProfiler(root, reading);
            } else {
                List<Group> sweeps = CfRadial.sweeps(root);
                if (sweeps.isEmpty()) {
                    throw new RefusedException(whatElse(root));
                }
                CfRadial.read(root, sweeps, reading);
            }
        }
    }

    private static String whatElse(Group root) throws IOException {
        if (root.anyOf("uwind", "wind_speed", "u").isPresent()
                && root.anyOf("height", "range").isPresent()) {
            return "this netCDF file holds wind profiles, such as 10 min means, and no radial velocities, so it cannot give ε; supply the scans or beams"
                    + " that it was made from";
        }
        if (root.variable("v").isPresent() && root.anyOf("beta", "beta_raw").isPresent()) {
            return "this is a Cloudnet lidar product, which lacks the signal-to-noise ratio that screening and the noise"
                    + " term need; supply the raw .hpl or netCDF files that it was made from";
        }
        List<String> names = root.variableNames();
        return "this netCDF file has no radial velocities with a signal-to-noise ratio that eddystream knows; its"
                + " variables are " + Problem.quote(String.join(", ", names));
    }
}
