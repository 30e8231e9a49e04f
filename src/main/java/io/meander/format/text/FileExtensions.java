package io.meander.format.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Looks up formats by file extension. {@code extensionsOf} lists a format's, such as "hpgl plt". */
public record FileExtensions<F>(List<F> formats, Function<F, String> extensionsOf) {
    /** Ignores case. */
    public Optional<F> find(String extension) {
        String wanted = extension.toLowerCase(Locale.ROOT);
        return formats.stream()
                .filter(format ->
                        List.of(extensionsOf.apply(format).split(" ", -1)).contains(wanted))
                .findFirst();
    }

    /** All extensions, for an error message. */
    public String list() {
        return formats.stream()
                .map(format -> "." + extensionsOf.apply(format).replace(" ", ", ."))
                .collect(Collectors.joining(", "));
    }
}
