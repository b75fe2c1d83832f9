package io.eddystream.ingest.survey;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.SonicColumns;
import io.eddystream.ingest.eddymeas.SltFormat;
import io.eddystream.ingest.isfs.IsfsFormat;
import io.eddystream.ingest.read.Description;
import io.eddystream.platform.network.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Drafts the network-file entries of the instruments whose data are in a set of files. */
final class InstrumentDrafter {
    private static final double SLOWEST_SONIC = 0.5;

    private final FileSet files;
    private final String patterns;
    private final Description description;
    private final List<Column> columns;

    /** @param patterns the value of {@code files} */
    InstrumentDrafter(FileSet files, String patterns) {
        this.files = files;
        this.patterns = patterns;
        description = files.example().description();
        columns = description.columns().stream()
                .map(column -> new Column(column.name(), column.unit()))
                .toList();
    }

    /** None if the files hold nothing that eddystream uses. */
    List<InstrumentDraft> entries() {
        Optional<Model> stated = description.model();
        if (stated.isPresent() && files.example().format().equals(IsfsFormat.NAME)) {
            return BinarySonicDraft.isfsSonics(description).stream()
                    .map(u -> isfsSonic(stated.get(), u))
                    .toList();
        }
        if (stated.isPresent() && files.example().format().equals(SltFormat.NAME)) {
            InstrumentDraft entry = newDraft("sonic", stated.get(), "a guess; it decides the axes");
            BinarySonicDraft.addSlt(files.example(), entry);
            wake(entry);
            return List.of(entry);
        }
        if (stated.isPresent()) {
            return List.of(
                    switch (stated.get().kind()) {
                        case LIDAR -> lidar(stated.get());
                        case SONIC -> describedSonic(stated.get());
                        case MET -> newDraft("met", stated.get(), "");
                    });
        }
        boolean fast = !(description.rate() < SLOWEST_SONIC);
        List<InstrumentDraft> entries = new ArrayList<>();
        List<SonicColumns.Sonic> sonics = fast ? new SonicColumns(columns).sonics() : List.of();
        sonics.forEach(sonic -> entries.add(namedSonic(sonic, sonics.size() > 1)));
        if (fast
                && sonics.isEmpty()
                && columns.stream().filter(column -> column.name().isEmpty()).count() >= 3) {
            entries.add(unnamedSonic());
        }
        Map<Quantity, List<Integer>> weather = MetColumns.candidates(columns);
        boolean wanted = weather.containsKey(Quantity.RAIN) || (!fast && !weather.isEmpty());
        if (wanted && description.hasTimes()) {
            entries.add(station(weather));
        }
        return entries;
    }

    private InstrumentDraft newDraft(String idStem, Model model, String doubt) {
        InstrumentDraft entry = new InstrumentDraft(idStem);
        if (doubt.isEmpty()) {
            entry.known("model", model.label());
        } else {
            entry.guessed("model", model.label(), doubt);
        }
        entry.known("files", patterns);
        return entry;
    }

    private InstrumentDraft lidar(Model model) {
        InstrumentDraft entry = newDraft(model.label().split("-")[0], model, "");
        LidarDraft.add(files, model, entry);
        return entry;
    }

    private InstrumentDraft isfsSonic(Model model, String u) {
        InstrumentDraft entry =
                newDraft("sonic" + u.substring(1).replace('_', '-'), model, "guessed from the file's first sonic");
        BinarySonicDraft.addIsfs(description, u, entry);
        wake(entry);
        return entry;
    }

    private InstrumentDraft describedSonic(Model model) {
        InstrumentDraft entry = newDraft("sonic", model, "");
        for (String key : List.of("height", "azimuth")) {
            String value = description.facts().get(key);
            if (value == null) {
                entry.unknown(key, "3", "the archive does not give it");
            } else {
                entry.remark(InstrumentDraft.CHECK + ": the archive gives " + key + " " + value + "; set '" + key
                        + "' if that is wrong");
            }
        }
        wake(entry);
        return entry;
    }

    private InstrumentDraft namedSonic(SonicColumns.Sonic sonic, boolean oneOfSeveral) {
        InstrumentDraft entry = newDraft(
                oneOfSeveral ? "sonic-" + String.join("", sonic.tag()) : "sonic",
                likelyModel(sonic),
                "guessed from the names; it decides the axes, the path length and what the diagnostic word means");
        entry.known(
                "columns",
                sonic.columns().entrySet().stream()
                        .map(role -> role.getKey().label() + ": " + nameOf(role.getValue()))
                        .collect(Collectors.joining(", ", "{", "}")));
        Integer temperature = sonic.columns().get(Quantity.TEMPERATURE);
        if (temperature != null && columns.get(temperature).knownUnit().isEmpty()) {
            double mean = description.columns().get(temperature).mean();
            if (mean > 200 && !columns.get(temperature).squeezed().matches(".*(sos|sound).*")) {
                entry.guessed(
                        "temperature-unit",
                        "K",
                        "its mean is " + InstrumentDraft.number(mean) + "; m/s if it is the speed of sound");
            }
        }
        return withMounting(entry);
    }

    private Model likelyModel(SonicColumns.Sonic sonic) {
        String names = sonic.columns().values().stream()
                .map(column -> columns.get(column).name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        // Where no model has a matching hint, guess the most common model of the likely maker.
        boolean campbell = names.contains("ux")
                || names.contains("csat")
                || files.example().format().startsWith("to");
        String likely = description.facts().get(Description.LIKELY_MODEL);
        return Arrays.stream(Model.values())
                .filter(model -> model.label().equals(likely))
                .findFirst()
                .or(() -> Model.ofColumnNames(names))
                .orElse(campbell ? Model.CSAT3 : Model.GILL_WINDMASTER);
    }

    private InstrumentDraft unnamedSonic() {
        InstrumentDraft entry = newDraft("sonic", Model.GILL_WINDMASTER, "a guess; it decides the axes");
        if (TimeDraft.GOLD.matcher(files.example().file()).find()) {
            entry.guessed("columns", "{w: 1, u: 2, v: 3, temperature: 4}", "the order of AmeriFlux's gold files");
        } else {
            String means = description.columns().stream()
                    .limit(12)
                    .map(column -> Double.isFinite(column.mean()) ? InstrumentDraft.number(column.mean()) : "-")
                    .collect(Collectors.joining(", "));
            entry.unknown("columns", "{u: 1, v: 2, w: 3, temperature: 4}", "needed; the columns' means are " + means);
        }
        return withMounting(entry);
    }

    private InstrumentDraft withMounting(InstrumentDraft entry) {
        if (!description.hasTimes()) {
            TimeDraft.add(files, entry);
        }
        entry.unknown("height", "10", "metres above ground");
        entry.unknown("azimuth", "0", "true bearing of the head (Campbell) or the north mark; no direction without it");
        wake(entry);
        clock(entry);
        return entry;
    }

    private InstrumentDraft station(Map<Quantity, List<Integer>> weather) {
        InstrumentDraft entry = newDraft("met", Model.MET_STATION, "");
        String single = weather.entrySet().stream()
                .filter(role -> role.getValue().size() == 1 || role.getKey() != Quantity.RAIN)
                .map(role ->
                        role.getKey().label() + ": " + nameOf(role.getValue().get(0)))
                .collect(Collectors.joining(", "));
        if (!single.isEmpty()) {
            entry.guessed("columns", "{" + single + "}", "found by their names");
        }
        entry.unknown("height", "2", "metres above ground");
        clock(entry);
        return entry;
    }

    private String nameOf(int column) {
        String name = columns.get(column).name();
        boolean unique =
                columns.stream().filter(other -> other.name().equals(name)).count() == 1;
        return unique ? InstrumentDraft.quoted(name) : String.valueOf(column + 1);
    }

    private static void wake(InstrumentDraft entry) {
        entry.unknown("wake", "[150, 210]", "wind directions that come through the mast, if any");
    }

    private void clock(InstrumentDraft entry) {
        TimeDraft.addClock(description, entry);
    }
}
