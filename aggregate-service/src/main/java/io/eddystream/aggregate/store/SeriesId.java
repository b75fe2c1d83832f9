package io.eddystream.aggregate.store;

/** Identifies a series: the results of one method on one instrument, in one table. */
public record SeriesId(Table table, String site, String instrument, String method) {
    private static final int MAX_NAME = 200;

    public SeriesId {
        check(site);
        check(instrument);
        check(method);
    }

    private static void check(String name) {
        if (name.isEmpty() || name.length() > MAX_NAME || name.indexOf('/') >= 0 || name.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("'" + name + "' cannot name a site, instrument or method");
        }
    }

    /** {@code site/instrument/method} */
    public String path() {
        return site + '/' + instrument + '/' + method;
    }
}
