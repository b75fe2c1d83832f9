package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;

/**
 * Checks that a file suits the model of its instrument. With the probe settings of another model, ε would be wrong and
 * still look plausible.
 */
final class ModelCheck {
    private ModelCheck() {}

    /** The instrument of a file that shows which model wrote it. Another model of the same maker gets a note. */
    static Instrument ofModel(Reading reading, Model writer) throws RefusedException {
        Instrument instrument = ofMaker(reading, writer);
        if (instrument.setups().stream().noneMatch(setup -> setup.model() == writer)) {
            reading.problems().note(Problem.WHOLE_FILE, mismatch(instrument, writer));
        }
        return instrument;
    }

    /**
     * The instrument of a file that shows only its maker.
     *
     * @param likely the maker's most common model
     * @throws RefusedException if the instrument is another maker's
     */
    static Instrument ofMaker(Reading reading, Model likely) throws RefusedException {
        Instrument instrument = reading.instrumentOr(likely);
        if (instrument.setups().stream()
                .noneMatch(setup -> setup.model().maker().equals(likely.maker()))) {
            throw new RefusedException(mismatch(instrument, likely));
        }
        return instrument;
    }

    private static String mismatch(Instrument instrument, Model writer) {
        return "this looks like the file of a " + writer.label() + ", but " + instrument.id() + " is a "
                + instrument.latest().model().label() + "; check its 'files' and 'model'";
    }
}
