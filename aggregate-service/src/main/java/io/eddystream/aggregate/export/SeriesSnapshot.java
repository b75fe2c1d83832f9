package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.SeriesId;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A copy of a series' results in a temporary file. The netCDF writer reads the results twice, first for the header and
 * then for the records, and a running service could change its store between the two.
 */
final class SeriesSnapshot implements Closeable {
    private static final int BUFFER = 1 << 16;

    interface Visitor {
        void visit(Profile result) throws IOException;
    }

    private final SeriesId series;
    private final FileChannel file;
    private final DataOutputStream out;
    private long size;

    SeriesSnapshot(SeriesId series) throws IOException {
        this.series = series;
        this.file = FileChannel.open(
                Files.createTempFile("eddystream-", ".results"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        this.out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER));
    }

    /** Adds a result. It must not be called after {@link #forEach}. */
    void add(Profile result) throws IOException {
        byte[] bytes = result.encode();
        out.writeLong(result.window().start());
        out.writeLong(result.window().end());
        out.writeInt(bytes.length);
        out.write(bytes);
        size++;
    }

    void forEach(Visitor visitor) throws IOException {
        out.flush();
        file.position(0);
        DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file), BUFFER));
        for (long read = 0; read < size; read++) {
            ResultKey key = new ResultKey(series, new Period(in.readLong(), in.readLong()));
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            visitor.visit(Profile.decode(key, bytes));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
