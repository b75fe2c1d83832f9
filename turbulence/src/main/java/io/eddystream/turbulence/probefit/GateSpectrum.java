package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Probe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The measured spectrum of one gate, for a fixed beam or an arc of sweeps, with the model spectrum for every shape of
 * turbulence.
 */
final class GateSpectrum {
    /**
     * The number of speeds at which the model is evaluated: the expected one, and one {@link Shapes#LOG_STEP} lower and
     * higher.
     */
    static final int SPEEDS = 3;

    /** The relative error of a band's expected energy, which limits the precision for any number of samples. */
    private static final double MODEL_ERROR = 0.05;

    /** A direction of the beam, and the share of the samples that were taken near it. */
    record LookDirection(double share, GateMotion motion) {}

    /**
     * The measurements of the gate.
     *
     * @param part the index of the elevation; spectra of one elevation share it
     * @param usualNoise m²/s², the noise variance expected from the SNR
     * @param gatePair the coherence with a neighbouring gate, if there is one
     * @param repetition the seconds after which the same arc is swept again; infinite for a fixed beam
     */
    record Recording(
            int part,
            MeasuredSpectrum spectrum,
            double usualNoise,
            @Nullable GatePair gatePair,
            double repetition,
            Viewpoint viewpoint) {}

    private final Recording recording;
    private final List<LookDirection> lookDirections;
    private final ProbeSpectra.Gate gate;
    private final BandResponseCache responses;
    private final BandResponse.BeamSampling beamSampling;
    /** By [part of the spectra][node of SamplingResponse][shape]. */
    private final float[][][] spectra;

    /** By [part][shape], the sum over all frequencies. */
    private final float[][] totals;
    /** By speed, filled when first asked for. */
    private final Map<Integer, Bands> autos = new HashMap<>();

    GateSpectrum(
            Recording recording,
            Probe probe,
            List<LookDirection> lookDirections,
            BandResponseCache responses,
            BandResponse.BeamSampling beamSampling) {
        this.recording = recording;
        this.lookDirections = lookDirections;
        this.responses = responses;
        this.beamSampling = beamSampling;
        GatePair gatePair = recording.gatePair;
        gate = new ProbeSpectra.Gate(
                probe.gateLength(), probe.pulseLength(), gatePair == null ? 0 : gatePair.separation());
        spectra = new float[gatePair == null ? 1 : 3][SamplingResponse.NODES][Shapes.COUNT];
        totals = new float[spectra.length][Shapes.COUNT];
        lookDirections.forEach(
                lookDirection -> add(lookDirection, ProbeSpectra.of(gate, lookDirection.motion.geometry())));
    }

    private void add(LookDirection lookDirection, ProbeSpectra table) {
        double spacing = lookDirection.motion.speed() * recording.spectrum.interval();
        CubicInterpolation cubic = CubicInterpolation.at(
                Math.log(SamplingResponse.FIRST / (ProbeSpectra.FIRST * spacing)) / Shapes.LOG_STEP);
        float[] weights = new float[4];
        for (int i = 0; i < 4; i++) {
            weights[i] = (float) (lookDirection.share * cubic.weights()[i]);
        }
        for (int part = 0; part < spectra.length; part++) {
            for (int node = 0; node < SamplingResponse.NODES; node++) {
                RowSums.add(table.part(part), cubic.first() + node, weights, spectra[part][node]);
            }
            RowSums.add(table.total(part), lookDirection.share, totals[part]);
        }
    }

    Recording recording() {
        return recording;
    }

    List<LookDirection> lookDirections() {
        return lookDirections;
    }

    /** How the gate averages the air in each of its look directions. */
    List<ProbeAveraging> averaging() {
        MeasuredSpectrum spectrum = recording.spectrum;
        double dwell = beamSampling.dwell() * spectrum.interval();
        return lookDirections.stream()
                .map(look -> new ProbeAveraging(
                        look.share * spectrum.increments(), gate, look.motion, dwell, recording.usualNoise))
                .toList();
    }

    /** The mean of the look directions' {@link GateMotion#speed}. */
    double speed() {
        double speed = 0;
        for (LookDirection lookDirection : lookDirections) {
            speed += lookDirection.share * lookDirection.motion.speed();
        }
        return speed;
    }

    /** By shape, the variance that the gate measures at ε = 1 m²/s³. */
    float[] variance() {
        return totals[ProbeSpectra.AUTO];
    }

    /**
     * The bands at one of the {@link #SPEEDS}.
     *
     * @param unitNoise m²/s², the expected noise variance that is scaled to 1
     * @param renewalSpeed m/s at which the air under a repeated arc is replaced
     */
    Bands bands(int speed, double unitNoise, double renewalSpeed) {
        List<Bands.Band> bands = new ArrayList<>();
        for (Bands.Band band : autos.computeIfAbsent(speed, this::auto).all()) {
            double freedom = band.freedom() / repeats(band.frequency(), renewalSpeed);
            bands.add(new Bands.Band(
                    band.frequency(),
                    1 / (1 / freedom + MODEL_ERROR * MODEL_ERROR / 2),
                    band.energy(),
                    band.turbulence(),
                    band.noise() * recording.usualNoise / unitNoise));
        }
        return new Bands(bands);
    }

    /** By shape, the expected energy that one part of the {@link ProbeSpectra} gives a band of the coherence. */
    float[] cross(CrossSpectrumBasis basis, int band, int part, int speed) {
        return energy(responses.of(basis.weights, beamSampling), band, part, speed);
    }

    private Bands auto(int speed) {
        BandResponse response = responses.of(recording.spectrum.weights(), beamSampling);
        return recording.spectrum.withModel(band -> energy(response, band, ProbeSpectra.AUTO, speed));
    }

    private float[] energy(BandResponse response, int band, int part, int speed) {
        return response.energy(band, part, spectra[part], totals[part], speed - LevelSpectra.USUAL_SPEED);
    }

    /**
     * The number of consecutive sweeps that sample the same wave. A wave of wavenumber k is correlated by about
     * exp(-kd) with itself a distance d to the side.
     */
    private double repeats(double frequency, double renewalSpeed) {
        double wavenumber = 2 * Math.PI * frequency / speed();
        return 1 / Math.tanh(wavenumber * renewalSpeed * recording.repetition);
    }
}
