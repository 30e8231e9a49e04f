package io.meander.cli;

import io.meander.video.Clip;
import io.meander.video.Decoder;
import io.meander.video.Input;
import io.meander.video.Rate;
import io.meander.video.Request;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a command is to read, told from the word that names it. A file that has that very name goes before a URL or a pattern. */
sealed interface Source extends AutoCloseable permits Source.Remote, Source.Folder, ByteSource {
    static Source of(String word, SourceOptions options, PrintWriter progress) throws IOException {
        Optional<String> device = options.format().filter(Input::isDevice);
        if (device.isPresent() || word.matches("/dev/(video\\d+|v4l/.+)")) {
            return new Remote(Input.ofDevice(word, device.orElse("v4l2")), options);
        }
        if (word.equals("-")) {
            return ByteSource.ofStandardInput(options);
        }
        Optional<Path> path = pathOf(word);
        if (Input.isUrl(word) && path.filter(Files::exists).isEmpty()) {
            return new Remote(Input.ofUrl(word, options.format()), options);
        }
        Path file = path.orElseThrow(
                () -> new UsageException(word + " is no name of a file here; if it is not ASCII, set LC_ALL=C.UTF-8"));
        Optional<Numbered> pattern = Files.exists(file) ? Optional.empty() : Numbered.of(file);
        if (pattern.isPresent() || Files.isDirectory(file)) {
            UsageException.require(
                    !options.needFfmpeg() && options.isLive().isEmpty(),
                    "--scale, --live and the --input flags are for " + SourceOptions.PURPOSE + "; remove them");
            return new Folder(file, pattern, progress);
        }
        return ByteSource.of(file, options);
    }

    private static Optional<Path> pathOf(String word) {
        try {
            return Optional.of(Path.of(word));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** For messages. It has no password. */
    String name();

    /** Those that no output may replace. */
    default List<Path> files() throws IOException {
        return List.of();
    }

    default boolean isTable() throws IOException {
        return false;
    }

    /** Whether it can only be taken frame by frame. An animated image cannot be told from a still one by this. */
    default boolean isVideo() throws IOException {
        return true;
    }

    /** Whether it can be read only once, at the pace of its writer. */
    default boolean isPipe() {
        return false;
    }

    /** The format in which a pipe's next program most likely expects the frames. Any ffmpeg tells PPM from its bytes. */
    default PipeFormat pipeFormat() throws IOException {
        return PipeFormat.PPM;
    }

    /** What {@code parser} makes of all its bytes. */
    default <T> T read(Function<byte[], T> parser) throws IOException {
        throw new UsageException(name() + " is no single file; name one");
    }

    Clip open(Request request) throws IOException, InterruptedException;

    @Override
    default void close() throws IOException {}

    /** A device or a URL. */
    record Remote(Input input, SourceOptions options) implements Source {
        @Override
        public String name() {
            return input.name();
        }

        @Override
        public Clip open(Request request) throws IOException, InterruptedException {
            Input given = input.with(options.inputOptions());
            return new Decoder(given, InputStream.nullInputStream(), request, options.isLive());
        }
    }

    /** The images of a folder, or those in it that a pattern names. */
    final class Folder implements Source {
        private final Path given;
        private final Optional<Numbered> pattern;
        private final PrintWriter progress;
        private List<Path> images = List.of();

        Folder(Path given, Optional<Numbered> pattern, PrintWriter progress) {
            this.given = given;
            this.pattern = pattern;
            this.progress = progress;
        }

        @Override
        public String name() {
            return given.toString();
        }

        @Override
        public List<Path> files() throws IOException {
            if (images.isEmpty()) {
                images = pattern.isPresent() ? ImageFiles.named(pattern.get(), given) : ImageFiles.in(given, progress);
            }
            return images;
        }

        @Override
        public Clip open(Request request) throws IOException {
            return new ImageFiles(files(), request.limits(), request.rate().orElse(Rate.DEFAULT));
        }
    }
}
