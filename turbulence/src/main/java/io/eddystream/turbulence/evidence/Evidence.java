package io.eddystream.turbulence.evidence;

import java.util.List;

/** What one result rests on: its plots, in the order in which they are shown, and notes on what was decided. */
public record Evidence(List<Plot> plots, List<Note> notes) {
    public Evidence {
        plots = List.copyOf(plots);
        notes = List.copyOf(notes);
    }
}
