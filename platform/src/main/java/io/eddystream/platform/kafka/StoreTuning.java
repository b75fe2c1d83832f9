package io.eddystream.platform.kafka;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** Keeps all RocksDB stores of a process within one budget of memory, however many partitions it has. */
public final class StoreTuning implements RocksDBConfigSetter {
    /** A setting that marks stores from which nothing expires, so that rewriting their files would free little. */
    static final String FOR_ONE_RUN = "eddystream.stores.for.one.run";

    private static final long CACHE_BYTES = 192L << 20;
    private static final long WRITE_BUFFER_BYTES = 96L << 20;
    private static final long BLOB_BYTES = 4096;
    /**
     * The most files that a store keeps open. RocksDB would otherwise keep all open, and one day of a lidar makes about
     * ten.
     */
    private static final int OPEN_FILES = 512;

    static {
        RocksDB.loadLibrary();
    }

    private static final Cache CACHE = new LRUCache(CACHE_BYTES);
    private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(WRITE_BUFFER_BYTES, CACHE);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(WRITE_BUFFERS);
        options.setMaxOpenFiles(OPEN_FILES);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        // Large values go to files of their own, so that compaction moves keys and not samples.
        options.setEnableBlobFiles(true);
        options.setMinBlobSize(BLOB_BYTES);
        options.setEnableBlobGarbageCollection(!settings.containsKey(FOR_ONE_RUN));
    }

    @Override
    public void close(String store, Options options) {
        // The cache outlives any one store.
    }
}
