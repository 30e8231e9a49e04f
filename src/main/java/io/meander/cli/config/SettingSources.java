package io.meander.cli.config;

import io.meander.cli.console.UsageException;
import io.meander.stream.ServiceConfig;
import io.meander.text.Wording;
import io.quarkus.runtime.configuration.QuarkusConfigBuilderCustomizer;
import io.smallrye.config.ConfigMapping.NamingStrategy;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.DotEnvConfigSourceProvider;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.Expressions;
import io.smallrye.config.PropertiesLocationConfigSourceFactory;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SysPropConfigSource;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Reads settings from Quarkus's configuration sources, before Quarkus starts or without it. As a command's default
 * value provider it fills each {@link Configurable} option that has no flag, so a value from any source is converted
 * and checked as the flag is.
 */
public final class SettingSources implements IDefaultValueProvider {
    /** Has no flag, which other users could read in the list of processes. */
    public static final String API_TOKEN = "meander.api-token";

    private static final String PREFIX = "meander.";

    /** Templates leave these empty when they are unused. An empty folder name would mean the working folder. */
    private static final Set<String> UNSET_IF_EMPTY = Set.of("meander.port", "meander.kafka-port", "meander.data-dir");

    private final Map<String, String> variables = new HashMap<>();
    private @Nullable SmallRyeConfig config;

    public SettingSources() {
        this(System.getenv());
    }

    /** With these environment variables in place of the process's. */
    public SettingSources(Map<String, String> variables) {
        // Kubernetes sets MEANDER_PORT=tcp://... for a Service named meander, and MEANDER_KAFKA_PORT likewise.
        variables.forEach((name, value) -> {
            if (!name.endsWith("_PORT") || !value.matches("[a-z]+://.*")) {
                this.variables.put(name, value);
            }
        });
    }

    /** The instance that has filled the options of {@code command}. */
    public static SettingSources of(CommandSpec command) {
        return (SettingSources) command.defaultValueProvider();
    }

    /** Booleans are left to {@link #find}, since picocli makes a flag mean the opposite of its default. */
    @Override
    public @Nullable String defaultValue(ArgSpec arg) {
        try {
            return propertyOf(arg)
                    .filter(name -> !arg.typeInfo().isBoolean())
                    .flatMap(name -> find(name).filter(value -> !value.isEmpty() || !UNSET_IF_EMPTY.contains(name)))
                    .orElse(null);
        } catch (UsageException e) {
            throw new ParameterException(arg.command().commandLine(), e.getMessage());
        }
    }

    /** The value of a property, which may be an empty string. Expressions are expanded, except in a variable. */
    public Optional<String> find(String name) {
        ConfigValue literal = unexpanded(name);
        if (EnvConfigSource.NAME.equals(literal.getSourceName())) {
            return Optional.of(literal.getValue()); // a secret may contain a $
        }
        try {
            ConfigValue expanded = config().getConfigValue(name);
            if (!expanded.hasProblems()) {
                return Optional.ofNullable(expanded.getValue());
            }
        } catch (RuntimeException e) {
            // Its message would quote a part of the value, which may be a secret.
        }
        throw new UsageException(name + " has a ${...} that cannot be expanded; define that name, or write $ as $$");
    }

    /** Reports each property that looks like a setting and is none. Variables are exempt, as other tools set some. */
    public void reportUnknown(CommandSpec command, Consumer<String> warnings) {
        Set<String> known = new TreeSet<>(List.of(API_TOKEN));
        command.options().forEach(option -> propertyOf(option).ifPresent(known::add));
        for (String name : config().getPropertyNames()) {
            if (name.startsWith(PREFIX)
                    && !known.contains(name)
                    && !String.valueOf(unexpanded(name).getSourceName()).startsWith(EnvConfigSource.NAME)) {
                warnings.accept(name + " is no setting; did you mean " + Wording.nearest(name, known) + "?");
            }
        }
    }

    private ConfigValue unexpanded(String name) {
        return Expressions.withoutExpansion(() -> config().getConfigValue(name));
    }

    /** The name of the property, if {@code arg} is a {@link Configurable} option. */
    public static Optional<String> propertyOf(ArgSpec arg) {
        return arg instanceof OptionSpec option
                        && option.userObject() instanceof Field field
                        && (field.isAnnotationPresent(Configurable.class)
                                || field.getDeclaringClass().isAnnotationPresent(Configurable.class))
                ? Optional.of(PREFIX + option.longestName().substring("--".length()))
                : Optional.empty();
    }

    /** The name of the property that a method of {@link ServiceConfig} returns. */
    static String propertyOf(Method method) {
        WithName name = method.getAnnotation(WithName.class);
        return PREFIX + (name == null ? NamingStrategy.KEBAB_CASE.apply(method.getName()) : name.value());
    }

    /** Built on first use, so that the commands without settings do not pay for it. */
    private SmallRyeConfig config() {
        if (config == null) {
            // Otherwise records of every level are queued until Quarkus configures the log. Kafka writes thousands.
            Logger.getLogger("").setLevel(Level.OFF);
            SmallRyeConfigBuilder builder = new SmallRyeConfigBuilder()
                    .withCustomizers(new QuarkusConfigBuilderCustomizer())
                    .addDefaultInterceptors()
                    .withSources(new SysPropConfigSource(), new EnvConfigSource(variables, EnvConfigSource.ORDINAL))
                    .withSources(new DotEnvConfigSourceProvider())
                    .addPropertiesSources()
                    .withSources(new PropertiesLocationConfigSourceFactory());
            for (Method method : ServiceConfig.class.getMethods()) {
                WithDefault value = method.getAnnotation(WithDefault.class);
                if (value != null) {
                    builder.withDefaultValue(propertyOf(method), value.value());
                }
            }
            try {
                config = builder.build();
            } catch (RuntimeException e) {
                throw new UsageException("the settings cannot be read (" + e.getMessage()
                        + "); check .env, config/application.properties and quarkus.config.locations");
            }
        }
        return config;
    }
}
