package io.eddystream.aggregate.export;

import io.eddystream.aggregate.provenance.OriginPeriods;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.platform.files.Sha256;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The files of one run or export. It passes them on to a destination, and ends them with their provenance. Threads can
 * share it if they can share the destination.
 */
public final class OutputSet implements Destination {
    private final Archive archive;
    private final Filter filter;
    private final Destination destination;
    private final OriginPeriods origins;
    private final Map<String, ProvenanceJson.Output> outputs = new ConcurrentSkipListMap<>();

    public OutputSet(Archive archive, Filter filter, Destination destination) {
        this.archive = archive;
        this.filter = filter;
        this.destination = destination;
        this.origins = new OriginPeriods(filter);
    }

    /** Writes the tables. It notes the origins of the very results that they hold, since a live store goes on changing. */
    public void putTables() {
        TableFiles.each(archive, filter, origins::add, (name, rows) -> put(name, rows::writeCsv));
    }

    @Override
    public void put(String name, Content content) {
        destination.put(name, out -> {
            SummingStream summed = new SummingStream(out);
            content.writeTo(summed);
            String sha256 = HexFormat.of().formatHex(summed.getMessageDigest().digest());
            outputs.put(name, new ProvenanceJson.Output(name, summed.size, sha256));
        });
    }

    /** Writes {@code provenance.json}, after every other file. */
    public void finish() {
        destination.put(ProvenanceJson.FILE, new ProvenanceJson(archive, filter, origins, outputs.values())::write);
    }

    private static final class SummingStream extends DigestOutputStream {
        private long size;

        SummingStream(OutputStream out) {
            super(out, Sha256.digest());
        }

        @Override
        public void write(int value) throws IOException {
            super.write(value);
            size++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            super.write(bytes, offset, length);
            size += length;
        }
    }
}
