package io.eddystream.app.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileMessagesTest {
    private static FileReport noted(String instrument, String file, String... notes) {
        List<Problem> problems = Arrays.stream(notes)
                .map(note -> new Problem(Problem.Severity.NOTE, "", note))
                .toList();
        return new FileReport(file, "s", instrument, "toa5", 1, problems, new Description());
    }

    @Test
    void eachKindOfNoteIsPrintedOnceForEachInstrument() {
        assertThat(FileMessages.of(List.of(
                        noted("m1", "a", "12.5 % of the sonic's rows repeat 'x'", "the file's zone is taken as UTC"),
                        noted("m1", "b", "40 % of the sonic's rows repeat 'y'", "3 % of the sonic's rows repeat 'z'"),
                        noted("m1", "c"),
                        noted("m2", "d", "7 % of the sonic's rows repeat 'x'"))))
                .containsExactly(
                        "s/m1: note on a: 12.5 % of the sonic's rows repeat 'x' (likewise 1 more file; see files.csv)",
                        "s/m1: note on a: the file's zone is taken as UTC",
                        "s/m2: note on d: 7 % of the sonic's rows repeat 'x'");
    }
}
