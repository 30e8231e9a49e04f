package io.meander.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.cli.input.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The file names for an output such as {@code a.plan}: that name for one sortie, else {@code a-1.plan} and so on. */
record SortieFileNames(Path given) {
    /** Matches the start of a mission that Meander wrote. A ground station that saves it writes its own name. */
    private static final Pattern SIGNATURE = Pattern.compile("\\AQGC WPL 110\\n|\"groundStation\":\"Meander\"");

    private static final int SIGNATURE_BYTES = 256;

    List<Path> paths(int sorties) {
        return sorties == 1
                ? List.of(given)
                : IntStream.rangeClosed(1, sorties)
                        .mapToObj(number -> given.resolveSibling(stem() + "-" + number + extension()))
                        .toList();
    }

    /** The existing files with such a name, for any number of sorties. */
    List<Path> existing() throws IOException {
        Pattern name = Pattern.compile(Pattern.quote(stem()) + "(-[1-9]\\d*)?" + Pattern.quote(extension()));
        return InputFiles.list(given.toAbsolutePath().resolveSibling(".")).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name.asMatchPredicate())
                .map(given::resolveSibling)
                .filter(Files::isRegularFile)
                .sorted()
                .toList();
    }

    /** Whether a file may be a mission of an earlier run. */
    static boolean isMission(Path file) throws IOException {
        return Files.isReadable(file)
                && SIGNATURE.asPredicate().test(new String(InputFiles.readHead(file, SIGNATURE_BYTES), ISO_8859_1));
    }

    /** Renames a file to an unused name ending in {@code .old} or {@code .oldN}, which no ground station loads. */
    static Path setAside(Path file) throws IOException {
        Path aside = Path.of(file + ".old");
        for (int number = 2; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); number++) {
            aside = Path.of(file + ".old" + number);
        }
        return Files.move(file, aside);
    }

    private String stem() {
        String name = String.valueOf(given.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }

    private String extension() {
        return String.valueOf(given.getFileName()).substring(stem().length());
    }
}
