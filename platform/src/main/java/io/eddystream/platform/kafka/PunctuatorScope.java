package io.eddystream.platform.kafka;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A wrapper of a stage that cancels its punctuators when it closes, however they were scheduled. Streams closes and
 * restarts a task whose stores it had to discard, and keeps its punctuators, which would then use the closed stores.
 */
final class PunctuatorScope implements Processor<String, byte[], String, byte[]> {
    private final Stage stage;
    private final Set<Cancellable> scheduled = new HashSet<>();

    PunctuatorScope(Stage stage) {
        this.stage = stage;
    }

    @Override
    @SuppressWarnings("unchecked") // The proxy passes each call to a context of these types.
    public void init(ProcessorContext<String, byte[]> context) {
        stage.init((ProcessorContext<String, byte[]>) Proxy.newProxyInstance(
                ProcessorContext.class.getClassLoader(),
                new Class<?>[] {ProcessorContext.class},
                (proxy, method, arguments) -> call(context, method, arguments)));
    }

    private @Nullable Object call(Object context, Method method, Object @Nullable [] arguments) throws Throwable {
        try {
            Object result = method.invoke(context, arguments);
            return result instanceof Cancellable punctuator ? track(punctuator) : result;
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private Cancellable track(Cancellable punctuator) {
        scheduled.add(punctuator);
        return () -> {
            scheduled.remove(punctuator);
            punctuator.cancel();
        };
    }

    @Override
    public void process(Record<String, byte[]> input) {
        stage.process(input);
    }

    @Override
    public void close() {
        try {
            stage.close();
        } finally {
            scheduled.forEach(Cancellable::cancel);
            scheduled.clear();
        }
    }
}
