package io.eddystream.aggregate;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;

import io.eddystream.aggregate.Results.Input;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.OutdatedPeriod;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SpotCheck;
import io.eddystream.schemas.Topic;
import java.time.Instant;
import java.util.List;

/** Records about the input of an instrument, which is named as site/instrument. */
final class Statuses {
    private Statuses() {}

    static Instant minute(int minute) {
        return Instant.ofEpochMilli(T0 + minute * MINUTE);
    }

    /** A whole minute of a sonic, with this mean wind. */
    static Input block(String instrument, String file, int minute, double wind) {
        return block(instrument, file, minute, wind, 0, 7L);
    }

    static Input block(String instrument, String file, int minute, double wind, int part, Long readWith) {
        String[] names = instrument.split("/");
        List<SpotCheck> checks = List.of(new SpotCheck(30_000_000, 0, 0, (float) wind, 0f));
        Screening block = new Screening(
                names[0],
                names[1],
                minute(minute),
                file,
                part,
                MINUTE,
                600L,
                0L,
                List.of(),
                List.of(),
                List.of(),
                readWith,
                checks);
        return new Input(Topic.SCREENING, Keys.of(block), Records.encode(block));
    }

    /** A file of the first hour. Unless it is ok, it has a bad line. */
    static Input file(String instrument, String name, String status) {
        String[] names = instrument.split("/");
        List<FileProblem> problems =
                status.equals("ok") ? List.of() : List.of(new FileProblem("damage", "line 2", "no time"));
        FileOutcome file = new FileOutcome(
                names[0], names[1], name, "toa5", 9L, status, problems, 5_000_000_000L, "ab12", minute(0), minute(60));
        return new Input(Topic.RAW_FILES, Keys.of(file), Records.encode(file));
    }

    /** The correction of an hour, whose first ten minutes wait for their files. */
    static Input correction(String instrument, long secondsLeft) {
        String[] names = instrument.split("/");
        Correction correction = new Correction(
                names[0],
                names[1],
                "estimator-sonic",
                minute(90),
                List.of("height: 10 -> 12"),
                3600L,
                secondsLeft,
                600L,
                List.of(new OutdatedPeriod("probe-fit", minute(0), minute(10))));
        return new Input(Topic.CORRECTIONS, Keys.of(correction), Records.encode(correction));
    }
}
