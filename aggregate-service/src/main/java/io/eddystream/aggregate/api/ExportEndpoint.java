package io.eddystream.aggregate.api;

import io.eddystream.aggregate.export.Export;
import io.eddystream.aggregate.provenance.OriginPeriods;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.MainQuantities;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.platform.network.Network;
import java.util.List;
import java.util.Set;

/** The handlers of the paths {@code export} and {@code provenance}. */
public final class ExportEndpoint {
    private ExportEndpoint() {}

    /** Throws an {@link ApiException} if the query is wrong. */
    public static Export choose(Archive archive, Query query) {
        Filter filter = new NameResolver(archive, query).filter();
        query.finish();
        return new Export(archive, filter);
    }

    /** Checks a query against the network file alone, before any results exist. */
    public static void check(Network network, Query query) {
        choose(new Archive(network, (site, range, part) -> new Page(List.of(), false)), query);
    }

    /** Selects all rows of the sites, instruments and methods that a query names, whether they exist or not. */
    public static Filter namedSeries(Query query) {
        return new Filter(
                Set.copyOf(query.list("site")),
                Set.copyOf(query.list("instrument")),
                Set.copyOf(query.list("method")),
                Filter.ALL.period(),
                Filter.ALL.lowest(),
                Filter.ALL.highest());
    }

    public static Answer provenance(Archive archive, Query query) {
        Filter filter = choose(archive, query).filter();
        ProvenanceJson provenance = new ProvenanceJson(archive, filter, OriginPeriods.of(archive, filter), null);
        return new Answer(200, "application/json", null, provenance::write);
    }

    public static Answer answer(Archive archive, Query query) {
        Export export = choose(archive, query);
        // Reads from every site now, while a site that is unreachable or not yet indexed can still be reported in the
        // HTTP status.
        MainQuantities.WRITTEN.forEach(quantity -> QuantityName.of(quantity).series(archive, export.filter()));
        return new Answer(200, "application/zip", null, export::writeZip);
    }
}
