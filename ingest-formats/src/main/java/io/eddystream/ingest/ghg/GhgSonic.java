package io.eddystream.ingest.ghg;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.util.Optional;

/** Reads the sonic's settings from the metadata. People type these values, so impossible ones are left out. */
final class GhgSonic {
    private static final double HIGHEST = 500;

    private GhgSonic() {}

    /** @param key the start of the sonic's keys */
    static Settings settings(Metadata metadata, String key, Settings others, Reading reading) throws RefusedException {
        String form = metadata.text(key + "wformat");
        if (!form.isEmpty() && !form.equals("uvw")) {
            throw new RefusedException(
                    "the metadata give the wind as " + Problem.quote(form) + "; only u, v, w is read");
        }
        Description description = reading.description();
        Settings given =
                reading.instrument().map(owner -> owner.latest().settings()).orElse(Settings.NONE);
        Settings settings = others;
        double height = metadata.number(key + "height");
        if (height > 0.1 && height <= HIGHEST) {
            settings = settings.with(CommonKeys.HEIGHT, height);
            description.fact(CommonKeys.HEIGHT.name(), metadata.text(key + "height"));
        } else if (given.given(CommonKeys.HEIGHT).isEmpty()) {
            reading.problems().note(Problem.WHOLE_FILE, "the metadata have no plausible height; set 'height'");
        }
        double north = metadata.number(key + "north_offset");
        if (Math.abs(north) <= 360) {
            settings = settings.with(CommonKeys.AZIMUTH, (north + 360) % 360);
            description.fact(CommonKeys.AZIMUTH.name(), metadata.text(key + "north_offset"));
        }
        if (metadata.text(key + "wref").equals("axis")) {
            settings = settings.with(TableKeys.AXES, "axis");
        }
        description.fact("latitude", metadata.text("latitude"));
        description.fact("longitude", metadata.text("longitude"));
        checkModel(metadata, key, given, reading);
        return settings;
    }

    private static void checkModel(Metadata metadata, String key, Settings given, Reading reading) {
        Optional<Model> stated = Model.ofLicorName(metadata.text(key + "model"));
        if (stated.isEmpty()) {
            return;
        }
        reading.description().model(stated.get());
        if (reading.instrument().stream()
                .anyMatch(owner -> owner.setups().stream().map(Setup::model).noneMatch(stated.get()::equals))) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the metadata name a " + stated.get().label() + "; check 'model'");
        }
        if (stated.get().needsWBoost(metadata.text(key + "sw_version"))
                && given.given(TableKeys.W_BOOST).isEmpty()) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "this WindMaster's firmware reports w too small; set 'w-boost'");
        }
    }
}
