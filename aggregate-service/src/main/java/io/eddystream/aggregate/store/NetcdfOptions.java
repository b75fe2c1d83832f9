package io.eddystream.aggregate.store;

import java.util.List;

/**
 * The settings of a table's netCDF files that do not belong to a single column.
 *
 * @param title the start of the global attribute {@code title}
 * @param fileSuffix follows {@code SITE_INSTRUMENT_METHOD} in a file's name, unless it only repeats the method. It must differ between tables, because one method can fill several tables.
 * @param firstVariables the columns whose variables come first. The others follow in the order of the table.
 */
public record NetcdfOptions(String title, String fileSuffix, List<String> firstVariables) {}
