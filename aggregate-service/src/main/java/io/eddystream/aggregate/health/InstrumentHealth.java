package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Unpacker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An instrument's state, as it is stored.
 *
 * @param since when the instrument was first found in this state
 * @param findings at least one; the first gives the state
 */
public record InstrumentHealth(long since, List<Finding> findings) {
    private static final int VERSION = 1;

    /** By id, for those of a site's instruments that have a state. None has in a single run, or before its first check. */
    public static Map<String, InstrumentHealth> ofSite(Archive archive, String site) {
        Map<String, InstrumentHealth> all = new HashMap<>();
        for (Page.Entry entry : archive.shelf().scan(site, StoreKeys.health(site), entry -> entry)) {
            all.put(StoreKeys.siteAndInstrument(entry.key()).get(1), decode(entry.value()));
        }
        return all;
    }

    /** The finding that gives the state. */
    public Finding first() {
        return findings.get(0);
    }

    public List<Finding> others() {
        return findings.subList(1, findings.size());
    }

    byte[] encode() {
        Packer out = new Packer(VERSION, 256).number(since).number(findings.size());
        findings.forEach(finding -> out.text(finding.state().name())
                .text(finding.cause())
                .text(finding.text())
                .text(finding.check()));
        return out.toBytes();
    }

    static InstrumentHealth decode(byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        long since = in.number();
        List<Finding> findings = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            findings.add(new Finding(State.valueOf(in.text()), in.text(), in.text(), in.text()));
        }
        return new InstrumentHealth(since, findings);
    }
}
