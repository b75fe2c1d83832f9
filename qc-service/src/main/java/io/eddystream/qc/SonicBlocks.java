package io.eddystream.qc;

import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.platform.analysis.QcSettings;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.api.SonicMinute;
import io.eddystream.turbulence.sonic.SonicSeries;

/** Screens a sonic's block. */
final class SonicBlocks {
    private SonicBlocks() {}

    /** Changes the block and returns it. */
    static SonicBlock screen(SonicBlock block, Setup setup) {
        SonicMinute minute = BlockArrays.of(block);
        SonicSeries samples = minute.samples();
        byte[] faults = QcSettings.sonic(setup).apply(samples, minute.diagnostic());
        block.setU(Packed.of(samples.u()));
        block.setV(Packed.of(samples.v()));
        block.setW(Packed.of(samples.w()));
        block.setTemperature(Packed.of(samples.temperature()));
        block.setDiagnostic(Packed.empty());
        block.setFlags(Flags.of(faults));
        return block;
    }
}
