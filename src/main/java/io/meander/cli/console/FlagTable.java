package io.meander.cli.console;

import java.util.function.BiConsumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Declares flags that take one value and are all stored alike, with a row each rather than an annotated setter. A row
 * has the flag's place in the help, its name, its value's label and its description.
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

    private void add(Class<?> type, int order, String name, String label, String description) {
        ISetter setter = new ISetter() {
            @Override
            public <T> T set(T value) {
                store.accept(name, value);
                return value;
            }
        };
        OptionSpec.Builder option =
                OptionSpec.builder(name).type(type).setter(setter).hasInitialValue(false);
        option.order(order).paramLabel(label).description(description);
        mixin.addOption(option.build());
    }
}
