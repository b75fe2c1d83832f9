package io.eddystream.app.fuzz;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.survey.Inspection;
import io.eddystream.ingest.survey.NetworkDraft;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;

/** Reads an input as a data file: as each of some instruments would, and as {@code inspect} and {@code init} do. */
final class FileCheck implements Check {
    /** The name has a time in it, for the formats that take their date from it. */
    private static final String NAME = "a_202406201200.dat";

    /** One input in so many is also surveyed, which costs several readings. */
    private static final int SURVEYED = 3;

    private static final int MAX_RECORD_BYTES = 1 << 20;

    /** The JDK's words for a bad index, a null, a bad cast and the like. They tell a user nothing. */
    private static final Pattern INTERNAL =
            Pattern.compile("out of bounds for length|Cannot (invoke|read the|load from)"
                    + "|/ by zero|(integer|long) overflow|cannot be cast to|Java heap space|Requested array size"
                    + "|(NullPointer|OutOfBounds|NegativeArraySize|BufferUnderflow)Exception");

    private final UnaryOperator<byte[]> toFile;
    private final List<Instrument> owners;

    /** @param owners the keys of each instrument, as in the network file */
    FileCheck(String... owners) {
        this(UnaryOperator.identity(), owners);
    }

    /** @param toFile wraps the input, where a checksum would otherwise stop every changed input before the parser */
    FileCheck(UnaryOperator<byte[]> toFile, String... owners) {
        this.toFile = toFile;
        this.owners = Arrays.stream(owners).map(NetworkFile::parseInstrument).toList();
    }

    @Override
    public boolean run(byte[] input, Path folder) throws IOException {
        Path file = Files.write(folder.resolve(NAME), toFile.apply(input));
        String text = new String(input, StandardCharsets.ISO_8859_1);
        boolean read = false;
        for (Instrument owner : owners) {
            for (FileReport report : Formats.read(file, NAME, owner, FileCheck::checkBlock)) {
                checkReport(report, text);
                read |= report.records() > 0;
            }
        }
        if (Arrays.hashCode(input) % SURVEYED == 0) {
            Inspection.of(file, NAME).forEach(inspection -> checkReport(inspection.report(), text));
            checkDraft(folder);
        }
        return read;
    }

    private static void checkBlock(BlockId id, SpecificRecord block) {
        byte[] sent = Records.encode(block);
        if (sent.length > MAX_RECORD_BYTES) {
            throw new AssertionError("a block of " + sent.length + " bytes, which Kafka refuses");
        }
        SpecificRecord received = Records.decode(sent);
        if (received instanceof SonicBlock sonic) {
            Blocks.check(sonic);
        } else if (received instanceof LidarBlock lidar) {
            Blocks.check(lidar);
        } else {
            Blocks.check((MetBlock) received);
        }
    }

    private static void checkReport(FileReport report, String input) {
        String problem = report.problem();
        // A report quotes the file, and the fuzzer copies the texts that it sees compared into its inputs.
        boolean internal = INTERNAL.matcher(problem).results().anyMatch(words -> !input.contains(words.group()));
        if (internal || problem.contains(Formats.READER_FAULT)) {
            throw new AssertionError(problem);
        }
    }

    private static void checkDraft(Path folder) {
        NetworkDraft draft;
        try {
            draft = NetworkDraft.of(folder, true);
        } catch (ConfigurationException noData) {
            return;
        }
        try {
            NetworkFile.parse(draft.text(), folder);
        } catch (ConfigurationException e) {
            throw new AssertionError("init drafted a file that is refused: " + e.getMessage() + "\n" + draft.text(), e);
        }
    }
}
