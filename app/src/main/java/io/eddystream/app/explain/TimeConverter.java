package io.eddystream.app.explain;

import io.eddystream.aggregate.api.ApiException;
import io.eddystream.aggregate.api.Query;
import java.time.Instant;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time as the API does. */
final class TimeConverter implements ITypeConverter<Instant> {
    @Override
    public Instant convert(String text) {
        try {
            return Instant.ofEpochMilli(Query.parseTime("TIME", text.strip()));
        } catch (ApiException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
