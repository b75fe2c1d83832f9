package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.platform.network.Model;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A column that gives the wind's unit in each row, as in a table made from Gill telegrams. It is the column named
 * {@code unit}, or else the one after the wind if its first rows hold a unit.
 */
final class WindUnitColumn {
    /** The rows in which a unit must appear for the column to be read further. */
    private static final int TRIED = 64;

    private final int column;
    private final boolean gill;
    private int untried = TRIED;
    private String text = "";
    private Optional<Unit> unit = Optional.empty();

    /** @param lastWind the position of the wind's last column */
    WindUnitColumn(TableHeader header, int lastWind, Model model) {
        column = IntStream.range(0, header.columns().size())
                .filter(i -> header.columns().get(i).squeezed().matches("(wind|speed|velocity|uvw)?units?"))
                .findFirst()
                .orElse(lastWind + 1);
        // From any other sonic, K and F are more likely units of temperature.
        gill = model.maker().equals(Model.GILL_WINDMASTER.maker());
    }

    /** The unit in this row, or else the latest one above it. */
    Optional<Unit> in(Cells cells) {
        if (unit.isEmpty() && untried == 0) {
            return unit;
        }
        untried = Math.max(0, untried - 1);
        String written = cells.text(column);
        if (!written.equals(text)) {
            text = written;
            Optional<Unit> named =
                    gill && written.length() == 1 ? Unit.ofGillLetter(written.charAt(0)) : Unit.spelt(written);
            named.filter(known -> known.measure() == Measure.SPEED).ifPresent(known -> unit = Optional.of(known));
        }
        return unit;
    }
}
