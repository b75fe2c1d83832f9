package io.eddystream.platform.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.Records;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnswersTest {
    private static Evidence sent(Evidence evidence) {
        byte[] record = Records.encode(Answers.done(List.of(), evidence, Duration.ofDays(7)));
        assertThat(record.length).isLessThanOrEqualTo(Answers.MOST_BYTES);
        return Answers.evidence((ExplainAnswer) Records.decode(record));
    }

    private static Plot plot(Curve... curves) {
        return new Plot("p", "Title", "Caption", Axis.log("f", "Hz"), Axis.linear("S", ""), List.of(curves));
    }

    @Test
    void evidenceThatFitsArrivesAsItWas() {
        double[] x = {0.1, 1 / 3.0};
        Curve model = new Curve(
                "Model", Curve.Role.MODEL, x, new double[] {2, Double.NaN}, new double[] {1, 0}, new double[] {3, 4});
        Evidence evidence = new Evidence(
                List.of(plot(model, Curve.mark("Mark", 7)).withSecondAxis(Axis.log("k", "1/m"), 0.9), plot()),
                List.of(Note.on(Reason.CALM, "Why"), Note.remark("What")));

        assertThat(sent(evidence))
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, double[].class)
                .isEqualTo(evidence);
    }

    @Test
    void aLongSeriesIsThinnedAndKeepsItsExtremesItsGapAndTheDroppedSamples() {
        double[] x = IntStream.range(0, 500_000).asDoubleStream().toArray();
        double[] y = new SplittableRandom(1).doubles(x.length).toArray();
        y[123_457] = 50;
        y[123_458] = -50;
        Arrays.fill(y, 300_000, 301_000, Double.NaN);
        Curve series = new Curve("Kept", Curve.Role.SERIES, x, y);
        Curve dropped = new Curve("Dropped", Curve.Role.DROPPED, Arrays.copyOf(x, 500), Arrays.copyOf(y, 500));

        Evidence thinned = sent(new Evidence(List.of(plot(series, dropped), plot(series), plot(series)), List.of()));

        List<Curve> curves = thinned.plots().get(0).curves();
        assertThat(curves.get(0).x()).isSorted().contains(123_457, 123_458).hasSizeBetween(10_000, 65_536);
        assertThat(Arrays.stream(curves.get(0).y()).filter(Double::isNaN)).isNotEmpty();
        assertThat(curves.get(1).y()).isEqualTo(dropped.y());
        assertThat(thinned.notes()).singleElement().asString().contains("thinned");
    }
}
