package io.eddystream.platform.network;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;

/**
 * An instrument's model and settings from one time on.
 *
 * @param from milliseconds since 1970; the first setup has always been in force
 */
public record Setup(long from, Model model, Settings settings) {

    /** A setup for all time, with the model's defaults under what the user gave. */
    public static Setup of(Model model, Settings user) {
        return new Setup(Long.MIN_VALUE, model, model.settings(user));
    }

    /** Whether the method suits this kind of instrument and neither it nor its source is switched off. */
    public boolean runs(Method method) {
        return method.suits(model.kind())
                && options(method).get(Method.ENABLED)
                && method.source().map(this::runs).orElse(true);
    }

    public Settings options(Method method) {
        return settings.get(Methods.key(model.kind())).get(method.key());
    }

    /** The options of quality control. */
    public Settings qc() {
        return settings.get(Methods.qc(model.kind()));
    }
}
