package io.meander.cli.console;

import java.util.function.BiConsumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Declares flags that are all stored alike, with a row each rather than an annotated setter. A row has the flag's place
 * in the help, its name, its value's label and its description.
 *
 * @param store receives the flag's name and its value, whenever the flag is given
 */
public record FlagTable(CommandSpec mixin, BiConsumer<String, Object> store) {
    public void text(int order, String name, String label, String description) {
        add(String.class, order, name, label, description);
    }

    public void integer(int order, String name, String label, String description) {
        add(long.class, order, name, label, description);
    }

    public void number(int order, String name, String label, String description) {
        add(double.class, order, name, label, description);
    }

    /** A flag without a value, which {@code --no-} before its name turns off. */
    public void negatable(int order, String name, String description) {
        add(boolean.class, order, name, "", description);
    }

    private void add(Class<?> type, int order, String name, String label, String description) {
        ISetter setter = new ISetter() {
            @Override
            public <T> T set(T value) {
                store.accept(name, value);
                return value;
            }
        };
        OptionSpec.Builder option = OptionSpec.builder(name).order(order).paramLabel(label);
        option.description(description).type(type).setter(setter).hasInitialValue(false);
        mixin.addOption(option.negatable(type == boolean.class).build());
    }
}
