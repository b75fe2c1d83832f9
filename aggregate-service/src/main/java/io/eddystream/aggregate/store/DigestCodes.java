package io.eddystream.aggregate.store;

import java.util.Arrays;
import java.util.List;

/** Turns one column of results into the {@linkplain Digest#codes codes of a digest}. */
final class DigestCodes {
    private static final int STATUS = Table.MIXING_HEIGHT.column("status");

    private DigestCodes() {}

    /**
     * @param results with the same heights
     * @param reasons the {@link Profile#reasons} of each
     */
    static char[] of(Quantity quantity, List<Profile> results, int[][] reasons) {
        int windows = results.size();
        char[] codes = new char[windows * reasons[0].length];
        int column = quantity.column();
        boolean integer = quantity.table().columns().get(column).type() == Column.Type.INTEGER;
        // An exclusion voids the main value. Any other number that an excluded row keeps, such as its SNR, is valid.
        boolean main = column == quantity.table().mainValueColumn();
        boolean bounded = quantity.hasBounds();
        for (int window = 0; window < windows; window++) {
            Profile result = results.get(window);
            for (int level = 0; level < reasons[window].length; level++) {
                int code = reasons[window][level];
                float value = integer ? result.cells()[column][level] : result.number(column, level);
                if (!Float.isNaN(value) && !(main && code != 0)) {
                    code = quantity.coding().code(value);
                } else if (bounded && code == 0) {
                    code = bound(result.text(STATUS, level));
                }
                codes[level * windows + window] = (char) code;
            }
        }
        return codes;
    }

    private static int bound(String status) {
        return Arrays.stream(Bound.values())
                .filter(bound -> bound.label().equals(status))
                .mapToInt(Bound::code)
                .findFirst()
                .orElse(0);
    }
}
