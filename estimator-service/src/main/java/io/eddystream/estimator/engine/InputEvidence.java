package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.explain.LidarSamplePlots;
import io.eddystream.estimator.explain.SampleAxis;
import io.eddystream.estimator.explain.SampleBlock;
import io.eddystream.estimator.explain.SonicSamplePlots;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** The engine's part of a row's evidence: the plots of its samples, and the notes on its other input. */
final class InputEvidence {
    private final PendingPeriods.AssignedPeriod item;
    private final InputReader reader;
    private final InputNotes notes;
    private final double height;
    private final SampleAxis axis;

    /**
     * @param results the records of the row's window
     * @param height m above the ground; NaN for a row without one
     */
    InputEvidence(
            PendingPeriods.AssignedPeriod item,
            InputStore store,
            AppliedSettings settings,
            InputReader reader,
            List<SpecificRecord> results,
            double height) {
        this.item = item;
        this.reader = reader;
        this.height = height;
        SpecificRecordBase result = (SpecificRecordBase) results.get(0);
        Span window = Fields.span(ResultLevels.window(result));
        Span sample = ResultLevels.of(result).stream()
                .filter(level -> level instanceof EpsilonLevel row && Fields.orNaN(row.getHeight()) == height)
                .map(level -> ResultLevels.sampled(window, level))
                .reduce(window, Span::hull);
        axis = new SampleAxis(
                window, sample.intersection(item.config().samples().of(item.period())));
        notes = new InputNotes(item, store, settings, reader, axis.shown());
    }

    /** The method's own evidence, followed by the plots of the samples and the engine's notes. */
    Evidence with(Evidence own, RawBlocks raw) {
        Instrument instrument = item.assignment().instrument();
        List<InputStore.Entry> entries = reader.blocks(instrument, axis.shown());
        List<Plot> plots = new ArrayList<>(own.plots());
        if (instrument.kind() == Kind.SONIC) {
            Job job = new StoredJob(item, reader, new PeriodResults(item), null);
            plots.addAll(SonicSamplePlots.of(job, blocks(entries, raw), axis.window()));
        } else if (!Double.isNaN(height)) {
            double aboveLens = height - LidarSettings.lensHeight(item.config().setup());
            plots.addAll(LidarSamplePlots.of(blocks(entries, raw), axis, aboveLens));
        }
        return new Evidence(
                plots,
                Stream.concat(own.notes().stream(), notes.all(entries).stream()).toList());
    }

    private List<SampleBlock> blocks(List<InputStore.Entry> entries, RawBlocks source) {
        List<SpecificRecord> screened = entries.stream().map(reader::record).toList();
        List<BlockId> wanted = screened.stream()
                .filter(SampleBlock::hasDroppedValues)
                .map(SampleBlock::id)
                .toList();
        LongSummaryStatistics arrivals =
                entries.stream().mapToLong(InputStore.Entry::arrival).summaryStatistics();
        List<SpecificRecord> raw =
                wanted.isEmpty() ? List.of() : source.find(wanted, new Span(arrivals.getMin(), arrivals.getMax() + 1));
        return screened.stream()
                .map(block -> new SampleBlock(
                        block,
                        raw.stream()
                                .filter(other -> RawBlocks.isSame(SampleBlock.id(other), SampleBlock.id(block)))
                                .reduce((earlier, later) -> later)
                                .orElse(null)))
                .toList();
    }
}
