package io.eddystream.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsTest {
    @ParameterizedTest
    @CsvSource({
        "'', a.dat, true",
        "a.dat, a.dat, true",
        "a.dat, a.dat.1, false",
        "a.dat, a.dat#2024-06-10T00:00:00Z, false",
        "a.zip, a.zip!b.dat, true",
        "a.zip, a.zip!run#2.dat, true",
        "a.zip, a.zip!b.dat#2024-06-10T00:00:00Z, false",
        "a.zip#2024-06-10T00:00:00Z, a.zip!b.dat#2024-06-10T00:00:00Z, true",
        "a.zip#2024-06-10T00:00:00Z, a.zip!b.dat, false",
        "a.zip!b.dat, a.zip!c.dat, false"
    })
    void aFilesNameStandsForItsEntriesAndNotForItsSuccessors(String file, String source, boolean meant) {
        Request request = Requests.of(Requests.FORGET, "s", "", Span.ALWAYS, "");
        request.setFile(file);
        assertThat(Requests.isForSource(request, source)).isEqualTo(meant);
    }

    @Test
    void aSpanIsWidenedToWholeMinutes() {
        assertThat(Requests.span(Requests.of(Requests.RESEND, "s", "", new Span(59_999, 60_001), "")))
                .isEqualTo(new Span(0, 120_000));
        assertThat(Requests.of(Requests.RESEND, "s", "", Span.ALWAYS, ""))
                .extracting("start", "end")
                .containsOnlyNulls();
    }
}
