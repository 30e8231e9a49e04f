package io.meander.cli.input;

import io.meander.InputException;
import io.meander.cli.console.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the user's files, so that each error names the file. */
public final class InputFiles {
    private static final long MAX_FILE_BYTES = Integer.MAX_VALUE - 8;

    private InputFiles() {}

    public static <T> T read(Path file, Function<byte[], T> parser) throws IOException {
        checkReadable(file);
        UsageException.require(!Files.isDirectory(file), file + " is a folder; name a file");
        UsageException.require(Files.size(file) <= MAX_FILE_BYTES, file + " is larger than 2 GB; use a smaller file");
        byte[] bytes = Files.readAllBytes(file);
        return prefixErrors(file.toString(), () -> parser.apply(bytes));
    }

    /** Runs {@code work}, and puts {@code name} before the message of any {@link InputException}. */
    public static <T> T prefixErrors(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(e.code(), name + ": " + e.getMessage());
        }
    }

    static void checkReadable(Path path) {
        UsageException.require(Files.exists(path), path + " does not exist; check the name");
        UsageException.require(Files.isReadable(path), path + " cannot be read; check its permissions");
    }

    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    public static byte[] readHead(Path file, int bytes) throws IOException {
        checkReadable(file);
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(bytes);
        }
    }
}
