package io.eddystream.ingest.formats;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.methods.VariancesMethod;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.LidarAnalysis;
import io.eddystream.turbulence.api.LidarRecording;
import io.eddystream.turbulence.api.SonicAnalysis;
import io.eddystream.turbulence.api.SonicRecording;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.api.VariancesResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;

/**
 * The files of one sonic or lidar, read into memory. It gives the ε that {@code process} gives for a site with that
 * instrument alone.
 */
public final class InstrumentFiles {
    private static final Comparator<BlockId> BLOCK_ORDER = Comparator.comparing(BlockId::getMinute)
            .thenComparing(BlockId::getSource)
            .thenComparingInt(BlockId::getPart);

    private final Instrument instrument;
    private final Map<BlockId, SpecificRecord> blocks = new TreeMap<>(BLOCK_ORDER);
    private final List<String> problems = new ArrayList<>();

    private InstrumentFiles(Instrument instrument) {
        this.instrument = instrument;
    }

    /**
     * Reads files of any format and packing that eddystream knows. The good part of a damaged file is kept.
     *
     * @param settings the instrument's keys as in the network file, parted by commas: {@code model: csat3, height: 10}
     * @throws ConfigurationException if the settings are wrong
     * @throws IllegalArgumentException if no file gives any samples; the message has each file's cause
     */
    public static InstrumentFiles read(String settings, Path... files) {
        InstrumentFiles read = new InstrumentFiles(parse(settings));
        if (read.instrument.kind() == Kind.MET) {
            throw new ConfigurationException(
                    "a " + read.setup().model().label() + " gives no ε; name a sonic or a lidar");
        }
        if (read.instrument.setups().size() > 1) {
            throw new ConfigurationException("'changes' needs the command line; read each setup's files by themselves");
        }
        for (Path file : files) {
            for (FileReport report : Formats.read(file, file.toString(), read.instrument, read.blocks::put)) {
                report.problems().forEach(problem -> read.problems.add(report.file() + ": " + problem));
            }
        }
        if (read.blocks.isEmpty()) {
            throw new IllegalArgumentException("no samples were read: "
                    + (files.length == 0 ? "no files were given" : String.join("; ", read.problems)));
        }
        if (read.blocks.values().stream()
                .anyMatch(block -> block instanceof SonicBlock sonic && sonic.getHeight() == null)) {
            read.problems.add(
                    "neither the settings nor the files give a 'height', which the methods need to choose their scales");
        }
        return read;
    }

    private static Instrument parse(String settings) {
        try {
            return NetworkFile.parseInstrument(settings);
        } catch (ConfigurationException e) {
            throw new ConfigurationException(
                    e.getMessage() + ". Settings are written as in \"model: csat3, height: 7.5\"");
        }
    }

    /** What was wrong with the files or worth knowing, each with its file, place and cause. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /**
     * The results of one method, with the options that the settings give it.
     *
     * @param method its name in the network file, such as {@code probe-fit}
     */
    public List<EpsilonResult> epsilon(String method) {
        return instrument.kind() == Kind.SONIC
                ? sonicAnalysis().epsilon(sonicRecording(), named(SonicSettings.methods(setup()), method))
                : lidarAnalysis().epsilon(lidarRecording(), named(LidarSettings.methods(setup()), method));
    }

    /** The rows of the method {@code variances} in {@code moments.csv}, with the options that the settings give. */
    public List<VariancesResult> variances() {
        return instrument.kind() == Kind.SONIC
                ? sonicAnalysis()
                        .variances(
                                sonicRecording(),
                                setup().options(VariancesMethod.SONIC).get(VariancesMethod.WINDOW))
                : lidarAnalysis()
                        .variances(
                                lidarRecording(), named(LidarSettings.methods(setup()), ProbeFitMethod.LIDAR.name()));
    }

    /** A sonic's samples, without the periods that {@code exclude} names. */
    public SonicRecording sonicRecording() {
        require(Kind.SONIC);
        SonicRecording recording = SonicRecording.ofMinutes(blocks.values().stream()
                .map(block -> BlockArrays.of((SonicBlock) block))
                .toList());
        for (Span span : instrument.excluded()) {
            recording = recording.excluding(new TimeRange(span.start(), span.end()), Reason.OPERATOR);
        }
        return recording;
    }

    /** The analysis with a sonic's settings. */
    public SonicAnalysis sonicAnalysis() {
        require(Kind.SONIC);
        return SonicSettings.analysis(setup());
    }

    /** A lidar's rays, without the periods that {@code exclude} names. */
    public LidarRecording lidarRecording() {
        require(Kind.LIDAR);
        LidarRecording recording = LidarRecording.ofBlocks(blocks.values().stream()
                .flatMap(block -> BlockArrays.of((LidarBlock) block).stream())
                .toList());
        for (Span span : instrument.excluded()) {
            recording = recording.excluding(new TimeRange(span.start(), span.end()), Reason.OPERATOR);
        }
        return recording;
    }

    /** The analysis with a lidar's settings. */
    public LidarAnalysis lidarAnalysis() {
        require(Kind.LIDAR);
        return LidarSettings.analysis(setup());
    }

    private Setup setup() {
        return instrument.latest();
    }

    private void require(Kind kind) {
        if (instrument.kind() != kind) {
            throw new IllegalStateException(
                    "a " + setup().model().label() + " is not a " + kind.name().toLowerCase(Locale.ROOT));
        }
    }

    private <M> M named(Map<String, M> methods, String name) {
        M method = methods.get(name);
        if (method == null) {
            throw new IllegalArgumentException("'" + name + "' is not a method for ε from a "
                    + setup().model().label() + "; those are " + String.join(", ", new TreeSet<>(methods.keySet())));
        }
        return method;
    }
}
