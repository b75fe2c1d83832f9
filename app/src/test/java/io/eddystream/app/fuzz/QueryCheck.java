package io.eddystream.app.fuzz;

import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.BoundaryLayerEndpoints;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.NetworkFile;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives an input, as {@code path?name=value&...}, to the API's handlers over an empty store. No server takes part. */
final class QueryCheck implements Check {
    private static final Map<String, Answer.Endpoint> ENDPOINTS = Map.ofEntries(
            Map.entry("sites", Endpoints::sites),
            Map.entry("epsilon", Endpoints.results(Table.EPSILON)),
            Map.entry("diurnal", Endpoints.climatology("diurnal")),
            Map.entry("relative", Endpoints::relative),
            Map.entry("running-mean", Endpoints::runningMean),
            Map.entry("grid", Endpoints::grid),
            Map.entry("points", Endpoints::points),
            Map.entry("spread", Endpoints::spread),
            Map.entry("ratio", Endpoints::ratio),
            Map.entry("jets", Endpoints::jets),
            Map.entry("similarity", BoundaryLayerEndpoints::similarity),
            Map.entry("steps", BoundaryLayerEndpoints::mixingHeightSteps));

    private final Archive archive = new Archive(
            NetworkFile.parse(
                    "sites: [{id: s, latitude: 1, longitude: 2, instruments: [{id: i, model: csat3}]}]", Path.of(".")),
            (site, range, part) -> new Page(List.of(), false));

    static List<byte[]> seeds() {
        return Stream.of(
                        "sites?site=s&format=csv",
                        "epsilon?site=s&instrument=i&method=probe-fit&from=2024-06-01&to=2024-06-02T12:00+02:00&height=10",
                        "diurnal?clock=solar&stability=stable,neutral&min_availability=0.2",
                        "running-mean?window=30m&step=10m",
                        "diurnal?quantity=moments.w_variance",
                        "running-mean?quantity=wind_speed",
                        "similarity?site=s&stability=neutral",
                        "spread?step=1h&height=10.5",
                        "jets?max_height=300&min_drop=2&min_duration=1h")
                .map(query -> query.getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    @Override
    public boolean run(byte[] input, Path folder) {
        String[] parts = new String(input, StandardCharsets.UTF_8).split("[?&]", -1);
        Map<String, List<String>> given = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            given.computeIfAbsent(pair[0], name -> new ArrayList<>()).add(pair[pair.length - 1]);
        }
        Answer answer = Answer.to(ENDPOINTS.getOrDefault(parts[0], Endpoints::compare), archive, new Query(given));
        if (answer.status() >= 500) {
            throw new AssertionError("status " + answer.status());
        }
        if (answer.whole() == null) {
            answer.body().accept(OutputStream.nullOutputStream());
        }
        return answer.status() == 200;
    }
}
