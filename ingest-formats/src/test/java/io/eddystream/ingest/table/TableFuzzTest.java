package io.eddystream.ingest.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Instrument;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** No input may crash a table's reader or give a block that a service refuses. This is also a target for Jazzer. */
public class TableFuzzTest {
    private static final String NAME = "a_202406201200.dat";
    private static final List<Instrument> OWNERS = Arrays.asList(
            null,
            Outcome.instrument("model: csat3"),
            Outcome.instrument("model: met-station, clock: Europe/Berlin, date-order: day-first"),
            Outcome.instrument("model: gill-hs, rate: 10, file-time: yyyyMMddHHmm, columns: {u: 2, v: 3, w: 4}"));

    public static void fuzzerTestOneInput(byte[] content) {
        for (Instrument owner : OWNERS) {
            Outcome outcome = new Outcome();
            outcome.report = Formats.read(Source.of(NAME, content), new Reading(NAME, owner, outcome));
            assertThat(outcome.problem()).doesNotContain(Formats.READER_FAULT);
            if (owner != null) {
                assertThat(outcome.times()).doesNotHaveDuplicates().hasSize((int) outcome.report.records());
            }
        }
    }

    @Test
    void survivesRandomDamage() {
        Random random = new Random(1);
        List<String> seeds =
                List.of(Toa5Text.of(12), "time;rain;u;v;w\n" + "20.06.2024 12:00:00;0,2;1;2;3\n".repeat(4));
        for (int i = 0; i < 200; i++) {
            byte[] content = seeds.get(i % 2).getBytes(UTF_8);
            for (int change = 0; change < 6; change++) {
                content[random.nextInt(content.length)] = content[random.nextInt(content.length)];
            }
            fuzzerTestOneInput(content);
        }
    }
}
