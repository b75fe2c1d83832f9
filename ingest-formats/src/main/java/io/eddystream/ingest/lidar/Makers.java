package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;

/** Holds a file against its instrument's model, since another model's probe would give a plausible wrong ε. */
final class Makers {
    private Makers() {}

    /** The instrument of a file that this model wrote. Another maker's is refused, and another version noted. */
    static Instrument instrument(Reading reading, Model writer) throws RefusedException {
        Instrument instrument = reading.instrumentOr(writer);
        if (instrument.setups().stream().anyMatch(setup -> setup.model() == writer)) {
            return instrument;
        }
        String mismatch = "this looks like the file of a " + writer.label() + ", but " + instrument.id() + " is a "
                + instrument.latest().model().label() + "; check its 'files' and 'model'";
        if (instrument.setups().stream().noneMatch(setup -> isHalo(setup.model()) == isHalo(writer))) {
            throw new RefusedException(mismatch);
        }
        reading.problems().note(Problem.WHOLE_FILE, mismatch);
        return instrument;
    }

    private static boolean isHalo(Model model) {
        return model == Model.HALO_STREAMLINE;
    }
}
