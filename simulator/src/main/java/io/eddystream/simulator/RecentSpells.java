package io.eddystream.simulator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A cache for the last few spells, because a spell needs the turbulence of its neighbours. Not thread-safe. */
final class RecentSpells<T> {
    private final Map<Spell, T> kept = new LinkedHashMap<>();
    private final int capacity;
    private final Function<Spell, T> maker;

    RecentSpells(int capacity, Function<Spell, T> maker) {
        this.capacity = capacity;
        this.maker = maker;
    }

    T get(Spell spell) {
        T value = kept.computeIfAbsent(spell, maker);
        if (kept.size() > capacity) {
            kept.remove(kept.keySet().iterator().next());
        }
        return value;
    }
}
