package io.eddystream.estimator.engine;

import java.util.List;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** A store that another thread's task owns, in the form that the engine reads. Writing to it is an error. */
record ReadOnlyStore(String name, ReadOnlyKeyValueStore<Bytes, byte[]> source) implements KeyValueStore<Bytes, byte[]> {
    @Override
    public byte[] get(Bytes key) {
        return source.get(key);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        return source.range(from, to);
    }

    @Override
    public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(P prefix, S serializer) {
        return source.prefixScan(prefix, serializer);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
        return source.all();
    }

    @Override
    public long approximateNumEntries() {
        return source.approximateNumEntries();
    }

    @Override
    public void put(Bytes key, byte[] value) {
        throw refusal();
    }

    @Override
    public byte[] putIfAbsent(Bytes key, byte[] value) {
        throw refusal();
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        throw refusal();
    }

    @Override
    public byte[] delete(Bytes key) {
        throw refusal();
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        throw refusal();
    }

    @Override
    public void flush() {
        throw refusal();
    }

    @Override
    public void close() {
        throw refusal();
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    private UnsupportedOperationException refusal() {
        return new UnsupportedOperationException("only its task may change the store " + name);
    }
}
