package io.eddystream.estimator.explain;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.SonicSamples;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SampleFlag;
import io.eddystream.schemas.Samples;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.api.SonicSource;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A plot for each of a sonic's components: the samples that the method was given, and those that were dropped. */
public final class SonicSamplePlots {
    private record Component(
            String name,
            String quantity,
            String unit,
            Function<SonicSeries, float[]> kept,
            Function<SonicBlock, ByteBuffer> raw) {}

    private static final Component TEMPERATURE = new Component(
            "temperature", "Sonic temperature", "K", SonicSeries::temperature, SonicBlock::getTemperature);
    private static final List<Component> COMPONENTS = List.of(
            new Component("u", "u", "m/s", SonicSeries::u, SonicBlock::getU),
            new Component("v", "v", "m/s", SonicSeries::v, SonicBlock::getV),
            new Component("w", "w", "m/s", SonicSeries::w, SonicBlock::getW),
            TEMPERATURE);

    private SonicSamplePlots() {}

    /** @param job that of the window's period */
    public static List<Plot> of(Job job, List<SampleBlock> blocks, Span window) {
        Optional<SonicSamples> logged = job.sonic(window);
        if (logged.isEmpty()) {
            return List.of();
        }
        SonicSeries unclipped = logged.get().series();
        SonicSeries kept = clipped(job, window).orElse(unclipped);
        SampleAxis axis = new SampleAxis(window, window);
        double[] seconds = IntStream.range(0, kept.size())
                .mapToDouble(slot -> slot / kept.rate())
                .toArray();
        List<Plot> plots = new ArrayList<>();
        for (Component component : COMPONENTS) {
            double[] values = Series.slice(component.kept().apply(kept), 0, seconds.length);
            int count = Series.count(values);
            if (count == 0 && component.equals(TEMPERATURE)) {
                continue;
            }
            DroppedSamples dropped = new DroppedSamples();
            blocks.forEach(block -> addDropped(block, component, axis, dropped));
            float[] before = component.kept().apply(unclipped);
            for (int slot = 0; slot < values.length; slot++) {
                if (Double.isNaN(values[slot]) && !Float.isNaN(before[slot])) {
                    dropped.add(DroppedSamples.SIGMA_CLIP, seconds[slot], before[slot]);
                }
            }
            List<Curve> curves = new ArrayList<>(List.of(new Curve("Kept", Curve.Role.SERIES, seconds, values)));
            curves.addAll(dropped.curves());
            plots.add(axis.plot(
                    "samples-" + component.name(),
                    "Samples of " + component.name(),
                    (component.equals(TEMPERATURE) ? "" : "In the sonic's own axes, before rotation. ") + count
                            + " of the window's " + values.length + " places hold a good sample. " + dropped.summary(),
                    Axis.linear(component.quantity(), component.unit()),
                    curves));
        }
        return plots;
    }

    /** The window's samples after sigma clipping, which the analysis applies to the series that it is given. */
    private static Optional<SonicSeries> clipped(Job job, Span window) {
        if (job.setup().qc().find(QcOptions.SIGMA_CLIP).isEmpty()) {
            return Optional.empty();
        }
        List<SonicSeries> given = new ArrayList<>();
        SonicSource source = new SonicSource() {
            @Override
            public Optional<Samples> samples(TimeRange range) {
                Optional<SonicSamples> logged = job.sonic(Fields.span(range));
                logged.ifPresent(samples -> given.add(samples.series()));
                return logged.map(samples -> new Samples(samples.series(), samples.height(), samples.bearing()));
            }

            @Override
            public Set<Reason> excluded(TimeRange range) {
                return Set.of();
            }
        };
        SonicSettings.analysis(job.setup())
                .forEachWindow(
                        source,
                        new TimeRange(window.start(), window.start() + 1),
                        window.length(),
                        1,
                        (time, screened) -> {});
        return given.stream().findFirst();
    }

    private static void addDropped(SampleBlock block, Component component, SampleAxis axis, DroppedSamples dropped) {
        SonicBlock screened = (SonicBlock) block.screened();
        int[] times = Packed.ints(screened.getTimes());
        byte[] flags = Packed.bytes(screened.getFlags());
        float[] raw = block.raw() instanceof SonicBlock same && same.getTimes().equals(screened.getTimes())
                ? Packed.floats(component.raw().apply(same))
                : null;
        int ignored = component.equals(TEMPERATURE) ? 0 : SampleFlag.TEMPERATURE;
        for (int i = 0; i < flags.length; i++) {
            double seconds = axis.seconds(screened.getId(), times[i]);
            if ((flags[i] & ~ignored) != 0 && axis.shows(seconds)) {
                dropped.add(flags[i], seconds, raw == null ? null : raw[i]);
            }
        }
    }
}
