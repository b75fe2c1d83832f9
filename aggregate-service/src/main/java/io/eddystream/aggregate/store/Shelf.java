package io.eddystream.aggregate.store;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Read access to the key-value store of results, on this instance or on another one. */
public interface Shelf {
    /** @param site tells which partition holds the keys */
    Page page(String site, Range range, Page.Part part);

    /** A name for each partition. Given as the site, it makes {@link #page} read that partition. */
    default List<String> partitions() {
        return List.of("");
    }

    /** Reads from the store of one partition, and ignores the site. */
    static Shelf of(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        return (site, range, part) -> Page.read(store, range, part);
    }

    /** Every entry of a range in the order of its keys, fetched a page at a time. */
    default <T> Iterable<T> scan(String site, Range range, Function<Page.Entry, T> reader) {
        return () -> new Iterator<T>() {
            private Iterator<Page.Entry> entries = Collections.emptyIterator();
            private Range rest = range;
            private boolean more = true;

            @Override
            public boolean hasNext() {
                if (!entries.hasNext() && more) {
                    Page page = page(site, rest, Page.Part.START);
                    entries = page.entries().iterator();
                    more = page.more();
                    if (more) {
                        rest = rest.after(
                                page.entries().get(page.entries().size() - 1).key());
                    }
                }
                return entries.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return reader.apply(entries.next());
            }
        };
    }
}
