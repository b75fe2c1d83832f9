package io.eddystream.simulator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps what was made for the last few spells, since neighbours need each other's turbulence. For one thread. */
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
