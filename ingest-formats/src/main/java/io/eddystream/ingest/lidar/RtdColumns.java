package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The positions of the columns in an {@code .rtd} row, found by their names: {@code 40m Radial Wind Speed (m/s)} in a
 * v2, and {@code RWS-1} or {@code Vr1} in a v1.
 *
 * @param cnr by height
 * @param radial by height
 * @param direction that of the lidar's own wind at each height; empty if the file has none
 * @param count the columns of a whole row, without empty ones at its end
 */
record RtdColumns(int position, int[] cnr, int[] radial, int[] direction, int count) {
    private static final Pattern POSITION = Pattern.compile("position.*");
    private static final Pattern CNR = Pattern.compile("(\\d+m)?cnr(db)?\\d*(db)?");
    private static final Pattern RADIAL = Pattern.compile("(\\d+m)?(radialwindspeed|rws|vr)(ms)?\\d*(ms)?");
    private static final Pattern DIRECTION = Pattern.compile("(\\d+m)?(winddirection|azim?)\\d*");

    static RtdColumns of(WindcubeHeader header, double[] heights) throws RefusedException {
        List<String> names = header.columns();
        int[] position = find(names, POSITION);
        int[] cnr = find(names, CNR);
        int[] radial = find(names, RADIAL);
        String place = Problem.line(header.line());
        if (position.length != 1 || cnr.length != heights.length || radial.length != heights.length) {
            throw new RefusedException(
                    place,
                    "the header lists " + heights.length + " heights, but the columns are " + position.length
                            + " of Position, " + cnr.length + " of CNR and " + radial.length + " of Radial Wind Speed");
        }
        for (int level = 0; level < heights.length; level++) {
            String name = names.get(radial[level]);
            if (heights[level] % 1 == 0
                    && Character.isDigit(name.charAt(0))
                    && !name.startsWith((int) heights[level] + "m")) {
                throw new RefusedException(
                        place, "the columns are not those of the header's height of " + heights[level] + " m");
            }
        }
        int count = names.size();
        while (names.get(count - 1).isEmpty()) {
            count--;
        }
        int[] direction = find(names, DIRECTION);
        return new RtdColumns(
                position[0], cnr, radial, direction.length == heights.length ? direction : new int[0], count);
    }

    /** Whether these are the names of a file with a row for each beam, and not of its means. */
    static boolean hasBeams(WindcubeHeader header) {
        return find(header.columns(), POSITION).length > 0 || find(header.columns(), RADIAL).length > 0;
    }

    private static int[] find(List<String> names, Pattern pattern) {
        return IntStream.range(0, names.size())
                .filter(i -> pattern.matcher(names.get(i)).matches())
                .toArray();
    }
}
