package io.meander.stream;

import io.meander.concurrent.MemoryBudget;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;

/** Builds a {@link ServiceConfig} with small limits, of which a test overrides those that it is about. */
public final class TestConfig {
    private final Map<String, Object> values = new HashMap<>();

    public TestConfig() {
        with("prefix", "meander").with("instance", "test").with("partitions", 1);
        with("max-pixels", 100_000).with("max-points", 20_000).with("max-events", 2000);
        with("max-sources", 3).with("max-cells", 20_000).with("max-streams", 100);
        with("max-update-bytes", 200_000).with("max-trajectory-bytes", 200_000).with("max-state-bytes", 1 << 20);
        with("stream-memory", 1 << 28).with("solve-memory", 1 << 28);
        with("max-solve-seconds", 300).with("stall-seconds", 60);
        with("transaction-seconds", 7);
    }

    public TestConfig with(String name, Object value) {
        values.put(name.replace("-", ""), value);
        return this;
    }

    /** The budget on a heap that is large enough for a reserve of half the memory for fits. */
    public static MemoryBudget budgetOf(ServiceConfig config) {
        return new MemoryBudget(4L << 30, config.streamMemory(), config.solveMemory(), config.maxUpdateBytes());
    }

    public ServiceConfig build() {
        InvocationHandler lookUp = (settings, method, none) -> {
            if (method.isDefault()) {
                return InvocationHandler.invokeDefault(settings, method);
            }
            Object value = values.get(method.getName().toLowerCase(Locale.ROOT));
            return method.getReturnType() == OptionalLong.class
                    ? OptionalLong.of(Long.parseLong(value.toString()))
                    : method.getReturnType() == long.class ? Long.valueOf(value.toString()) : value;
        };
        return (ServiceConfig)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {ServiceConfig.class}, lookUp);
    }
}
