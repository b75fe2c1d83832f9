package io.eddystream.platform.explain;

import io.eddystream.schemas.EvidenceCurve;
import io.eddystream.schemas.Packed;
import io.eddystream.turbulence.evidence.Curve;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Packs a curve's numbers without loss. Samples have single precision, so most of their bytes are zero. */
final class PackedCurves {
    private static final int MOST_ARRAYS = 4;

    private PackedCurves() {}

    static EvidenceCurve pack(Curve curve) {
        int points = curve.x().length;
        ByteBuffer plain = ByteBuffer.allocate(Double.BYTES * 2 * (points + curve.low().length));
        Packed.view(plain)
                .asDoubleBuffer()
                .put(curve.x())
                .put(curve.y())
                .put(curve.low())
                .put(curve.high());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(plain.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new EvidenceCurve(curve.name(), curve.role().label(), points, ByteBuffer.wrap(packed.toByteArray()));
    }

    static Curve unpack(EvidenceCurve record) {
        int points = record.getPoints();
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(Packed.bytes(record.getValues())))) {
            DoubleBuffer values = Packed.view(ByteBuffer.wrap(in.readNBytes(MOST_ARRAYS * Double.BYTES * points)))
                    .asDoubleBuffer();
            double[] x = next(values, points);
            double[] y = next(values, points);
            double[] low = next(values, values.remaining() / 2);
            Curve.Role role = Curve.Role.valueOf(record.getRole().toUpperCase(Locale.ROOT));
            return new Curve(record.getName(), role, x, y, low, next(values, low.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] next(DoubleBuffer values, int count) {
        double[] next = new double[count];
        values.get(next);
        return next;
    }
}
