package io.meander.cli.config;

import io.meander.stream.ServiceConfig;
import io.quarkus.runtime.annotations.StaticInitSafe;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The configuration source above all others: the command's validated options, and what start-up has found out, such as
 * the topics' limits. Quarkus finds it through {@code META-INF/services}, so it must be filled before Quarkus starts.
 */
@StaticInitSafe
public final class LaunchConfig implements SmallRyeConfigBuilderCustomizer {
    private static final Map<String, String> VALUES = new ConcurrentHashMap<>();

    public static void set(String property, Object value) {
        VALUES.put(property, value.toString());
    }

    /** Sets each property of {@link ServiceConfig} for which {@code command} has an option with a value. */
    public static void setOptions(CommandSpec command) {
        List<String> mapped = Arrays.stream(ServiceConfig.class.getMethods())
                .map(SettingSources::propertyOf)
                .toList();
        for (OptionSpec option : command.options()) {
            Object value = option.getValue();
            if (value != null) {
                SettingSources.propertyOf(option).filter(mapped::contains).ifPresent(name -> set(name, value));
            }
        }
    }

    @Override
    public void configBuilder(SmallRyeConfigBuilder builder) {
        builder.withSources(new PropertiesConfigSource(VALUES, "command line", Integer.MAX_VALUE))
                .withMappingIgnore("meander.**"); // the settings that only start-up reads are not in the mapping
    }
}
