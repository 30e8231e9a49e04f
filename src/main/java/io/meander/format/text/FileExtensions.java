package io.meander.format.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Formats by their file extensions. {@code extensionsOf} gives those of one format, without dots and apart by spaces. */
public record FileExtensions<F>(List<F> formats, Function<F, String> extensionsOf) {
    /** In either case. */
    public Optional<F> find(String extension) {
        return formats.stream()
                .filter(format -> Arrays.asList(extensionsOf.apply(format).split(" ", -1))
                        .contains(extension.toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    /** As a message lists them. */
    public String list() {
        return formats.stream()
                .map(format -> "." + extensionsOf.apply(format).replace(" ", ", ."))
                .collect(Collectors.joining(", "));
    }
}
