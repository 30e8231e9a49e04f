package io.meander.cli.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option, or all options of a class, as a setting: {@code --max-events} is then also the property
 * {@code meander.max-events} and the variable {@code MEANDER_MAX_EVENTS}. Its default stands in
 * {@link io.meander.stream.ServiceConfig} if the running service reads it, and otherwise on the option.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface Configurable {}
