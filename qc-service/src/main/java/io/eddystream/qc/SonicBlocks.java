package io.eddystream.qc;

import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.sonic.SonicSeries;

/** Screens a sonic's block. */
final class SonicBlocks {
    private SonicBlocks() {}

    /** Changes the block and returns it. */
    static SonicBlock screen(SonicBlock block, Setup setup) {
        SonicSeries samples = new SonicSeries(
                block.getRate(),
                Packed.floats(block.getU()),
                Packed.floats(block.getV()),
                Packed.floats(block.getW()),
                Packed.floats(block.getTemperature()));
        byte[] faults = Checks.sonic(setup).apply(samples, Packed.floats(block.getDiagnostic()));
        block.setU(Packed.of(samples.u()));
        block.setV(Packed.of(samples.v()));
        block.setW(Packed.of(samples.w()));
        block.setTemperature(Packed.of(samples.temperature()));
        block.setDiagnostic(Packed.empty());
        block.setFlags(Flags.of(faults));
        return block;
    }
}
