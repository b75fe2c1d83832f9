package io.eddystream.aggregate.export;

import io.eddystream.aggregate.export.NetcdfHeader.Attributes;
import io.eddystream.aggregate.provenance.Sources;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;

/**
 * The settings and input files that a netCDF file states. They are attributes, because a dimension for the files would
 * differ from one export to the next, and readers could then not join two exports along time.
 *
 * @param files a line for each
 * @param note what the list of files lacks; empty if nothing
 */
record NetcdfProvenance(String settings, String files, String note) {
    /** A reader loads the whole header. This many characters hold about four years of one instrument's hourly files. */
    static final int LONGEST_LIST = 4_000_000;

    /** The instrument's own files come first, so that a list that is cut loses those of other instruments. */
    static NetcdfProvenance of(Archive archive, String site, String instrument, Period period) {
        Sources sources = Sources.of(archive, site, instrument, period);
        StringBuilder files = new StringBuilder();
        long[] leftOut = {0};
        sources.fileLines(instrument).forEach(line -> {
            if (files.length() < LONGEST_LIST) {
                files.append(line).append('\n');
            } else {
                leftOut[0]++;
            }
        });
        String cut = leftOut[0] == 0
                ? ""
                : leftOut[0]
                        + " more files are listed only in provenance.json. Export a shorter period to have all here. ";
        return new NetcdfProvenance(sources.settings(), files.toString(), (cut + sources.gaps()).strip());
    }

    void describe(Attributes attributes) {
        attributes
                .text("long_name", "Present settings (JSON), and input files (SHA-256, bytes, instrument, name)")
                .text("settings", settings)
                .text("input_files_note", note)
                .text("input_files", files);
    }
}
