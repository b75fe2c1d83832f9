package io.eddystream.aggregate;

import static io.eddystream.aggregate.Requests.column;
import static io.eddystream.aggregate.Statuses.block;
import static io.eddystream.aggregate.Statuses.file;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.ExportEndpoint;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The list of an instrument's files, and the conflicts between them. */
class FilesTest {
    private static final String MAST = "hill/mast";
    private static final Answer.Endpoint FILES = Endpoints.files("hill", "mast");

    private TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private void send(Input... inputs) {
        List.of(inputs).forEach(topology::send);
    }

    private JsonNode files(String parameters) {
        return Requests.get(topology, FILES, parameters);
    }

    private JsonNode conflicts() {
        return Requests.get(topology, Endpoints::sites, "site=hill").at("/sites/0/instruments/0/conflicts");
    }

    private Answer ask(Answer.Endpoint endpoint, String parameters) {
        return Answer.to(endpoint, topology.archive(), Requests.query(parameters));
    }

    @Test
    void aFileIsARowWhoseNameStaysText() {
        send(file(MAST, "=1+1,\"x\".dat", "damaged"), file("nowhere/mast", "other.dat", "ok"));
        assertThat(Requests.text(ask(FILES, "format=csv"))).isEqualTo("""
                file,site,instrument,format,records,status,problem,start,end,size,sha256
                "'=1+1,""x"".dat",hill,mast,toa5,9,damaged,line 2: no time,2024-06-01T00:00:00Z,2024-06-01T01:00:00Z,5000000000,ab12
                """);
        assertThat(files("").at("/0/file").asText()).isEqualTo("=1+1,\"x\".dat");
        assertThat(files("").at("/0/size").longValue()).isEqualTo(5_000_000_000L);
    }

    @Test
    void pagesHoldEveryFileOnceWhateverItsName() {
        List<String> names = List.of(" a", "a", "a ", "a.zip!b", "a/b", "b,c", "é", "\uFF21", "\uD83D\uDE00");
        names.forEach(name -> send(file(MAST, name, "ok")));
        send(block(MAST, "a", 0, 1), block(MAST, "\uD83D\uDE00", 0, 2));
        List<String> paged = new ArrayList<>();
        for (JsonNode page = files("limit=1");
                !page.isEmpty();
                page = files("limit=1&after=" + paged.get(paged.size() - 1))) {
            assertThat(page).hasSize(1);
            paged.addAll(column(page, "file"));
        }
        assertThat(paged).isEqualTo(names).isEqualTo(column(files(""), "file"));
    }

    @Test
    void filtersApplyBeforeTheLimit() {
        send(
                file(MAST, "a", "ok"),
                file(MAST, "b", "refused"),
                file(MAST, "Cc", "damaged"),
                file(MAST, "d", "damaged"));
        assertThat(column(files("status=refused,damaged&limit=2"), "file")).containsExactly("Cc", "b");
        assertThat(column(files("status=damaged&after=Cc"), "file")).containsExactly("d");
        assertThat(column(files("name=cC"), "file")).containsExactly("Cc");
    }

    @Test
    void wrongNamesAndParametersAreRefused() {
        assertThat(ask(Endpoints.files("hil", "mast"), "").status()).isEqualTo(404);
        assertThat(ask(Endpoints.files("hill", "top"), "").status()).isEqualTo(404);
        assertThat(Requests.text(ask(FILES, "status=bad"))).contains("unknown status 'bad'");
        assertThat(ask(FILES, "limit=0").status()).isEqualTo(400);
        assertThat(files("")).isEmpty();
    }

    @Test
    void provenanceGivesEachFileTheSameStatus() throws IOException {
        send(file(MAST, "right", "ok"), file(MAST, "third", "damaged"));
        send(block(MAST, "right", 0, 5), block(MAST, "growing", 0, 6));

        Answer answer = ExportEndpoint.provenance(topology.archive(), Requests.query("site=hill"));
        JsonNode listed = new ObjectMapper().readTree(Requests.text(answer)).at("/sites/0/instruments/0/files");

        assertThat(column(listed, "name")).isEqualTo(column(files(""), "file"));
        assertThat(column(listed, "status")).containsExactly("conflict", "conflict", "damaged");
    }

    @Test
    void filesThatDisagreeNameEachOtherUntilOneIsMendedOrWithdrawn() {
        send(file(MAST, "right", "ok"), file(MAST, "third", "ok"));
        for (int minute = 0; minute < 4; minute++) {
            send(block(MAST, "right", minute, 5), block(MAST, "growing", minute, 6));
        }
        JsonNode rows = files("");
        assertThat(column(rows, "status")).containsExactly("conflict", "conflict", "ok");
        assertThat(rows.at("/0/problem").asText())
                .startsWith("from 2024-06-01T00:00:00Z")
                .contains("than right,");
        assertThat(rows.at("/0/records").isNull()).isTrue();
        assertThat(rows.at("/1/problem").asText()).contains("than growing,");
        assertThat(topology.log()).singleElement().asString().startsWith("hill/mast: growing and right have different");

        topology = topology.restarted(Results.NETWORK);
        send(
                block(MAST, "growing", 1, 6),
                block(MAST, "growing", 0, 5),
                block(MAST, "right", 3, 5).withdrawn());
        assertThat(conflicts())
                .hasToString("{\"pairs\":1,\"first\":{\"files\":[\"growing\",\"right\"],\"minutes\":2,"
                        + "\"start\":\"2024-06-01T00:01:00Z\",\"end\":\"2024-06-01T00:03:00Z\"}}");
        assertThat(topology.log()).isEmpty();

        send(block(MAST, "growing", 1, 5), block(MAST, "growing", 2, 6).withdrawn());
        assertThat(conflicts()).hasToString("{\"pairs\":0,\"first\":null}");
        assertThat(column(files(""), "status")).containsExactly("ok", "ok");
    }

    @Test
    void copiesAndFilesReadWithOtherSettingsAreNoConflict() {
        send(block(MAST, "a", 0, 5), block(MAST, "copy", 0, 5.005), block(MAST, "moved", 0, 9, 0, 8L));
        assertThat(files("status=conflict")).isEmpty();
        assertThat(topology.log()).isEmpty();

        send(block(MAST, "unstamped", 1, 9, 0, null), block(MAST, "a", 1, 5));
        assertThat(column(files("status=conflict"), "file")).containsExactly("a", "unstamped");
    }

    @Test
    void twoPartsOfAFileAreNoConflict() {
        send(block(MAST, "a", 0, 5, 0, 7L), block(MAST, "a", 0, 6, 1, 7L));
        assertThat(files("status=conflict")).isEmpty();
    }

    @Test
    void aNameCannotStartALineInTheLog() {
        send(block(MAST, "a\nb", 0, 5), block(MAST, "c", 0, 6));
        assertThat(topology.log()).singleElement().asString().contains("a?b and c have");
    }

    @Test
    void aStuckClockGivesNoMorePairsThanFiles() {
        for (int file = 0; file < 50; file++) {
            send(block(MAST, "%02d".formatted(file), 0, file));
        }
        assertThat(conflicts().get("pairs").asInt()).isEqualTo(49);
        assertThat(files("limit=1").at("/0/problem").asText()).endsWith("further files that it disagrees with: 46");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theStoreDependsOnlyOnTheLastRecordOfEachBlock(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Input> last = new TreeMap<>();
        for (int step = 0; step < 300; step++) {
            Input block = block(
                    MAST,
                    "f" + random.nextInt(4),
                    random.nextInt(5),
                    random.nextInt(3),
                    random.nextInt(2),
                    random.nextLong(2));
            Input input = random.nextInt(3) == 0 ? block.withdrawn() : block;
            last.put(input.key(), input);
            send(input);
        }
        assertThat(conflicts().get("pairs").asInt()).isPositive();
        try (TestTopology fresh = new TestTopology()) {
            last.values().forEach(fresh::send);
            assertThat(topology.state()).isEqualTo(fresh.state());
        }
        last.values().forEach(input -> send(input.withdrawn()));
        assertThat(topology.state()).isEmpty();
        assertThat(topology.read(Topic.DEAD_LETTERS)).isEmpty();
    }
}
