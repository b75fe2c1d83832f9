package io.eddystream.aggregate.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/** Writes JSON whose values are whole answers of the API. A failure to write is an {@link UncheckedIOException}. */
final class JsonText {
    private final OutputStream out;
    private boolean firstMember;

    JsonText(OutputStream out) {
        this.out = out;
    }

    /** An object with the members that the action writes. */
    void object(Runnable members) {
        raw("{");
        firstMember = true;
        members.run();
        firstMember = false;
        raw("}");
    }

    void object(String name, Runnable members) {
        name(name);
        object(members);
    }

    /** An array with an object for each item. */
    <T> void objects(String name, List<T> items, Consumer<T> members) {
        name(name);
        raw("[");
        for (int index = 0; index < items.size(); index++) {
            T item = items.get(index);
            raw(index > 0 ? "," : "");
            object(() -> members.accept(item));
        }
        raw("]");
    }

    /** A member whose value is the JSON that the action writes. */
    void json(String name, Consumer<OutputStream> value) {
        name(name);
        value.accept(out);
    }

    void text(String name, String value) {
        name(name);
        raw('"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"');
    }

    void number(String name, long value) {
        name(name);
        raw(Long.toString(value));
    }

    private void name(String name) {
        raw((firstMember ? "\"" : ",\"") + name + "\":");
        firstMember = false;
    }

    private void raw(String json) {
        try {
            out.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
