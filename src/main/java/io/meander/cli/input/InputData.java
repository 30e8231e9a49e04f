package io.meander.cli.input;

import io.meander.cli.console.UsageException;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.PipeFormat;
import io.meander.video.ffmpeg.FfmpegInput;
import io.meander.video.ffmpeg.VideoDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The input that a command's argument names: a file, a pipe, a folder, a pattern, a device or a URL. If a file has
 * exactly that name, the argument is not read as a URL or a pattern.
 */
public sealed interface InputData extends AutoCloseable
        permits InputData.DeviceOrUrl, InputData.ImageFolder, FileOrPipe {
    static InputData of(String argument, VideoInputOptions options, PrintWriter progress) throws IOException {
        Optional<String> device = options.format().filter(FfmpegInput::isDevice);
        if (device.isPresent() || argument.matches("/dev/(video\\d+|v4l/.+)")) {
            return new DeviceOrUrl(FfmpegInput.ofDevice(argument, device.orElse("v4l2")), options);
        }
        if (argument.equals("-")) {
            return FileOrPipe.ofStandardInput(options);
        }
        Optional<Path> path = pathOf(argument);
        if (FfmpegInput.isUrl(argument) && path.filter(Files::exists).isEmpty()) {
            return new DeviceOrUrl(FfmpegInput.ofUrl(argument, options.format()), options);
        }
        Path file = path.orElseThrow(() ->
                new UsageException(argument + " is no name of a file here; if it is not ASCII, set LC_ALL=C.UTF-8"));
        Optional<FileNamePattern> pattern = Files.exists(file) ? Optional.empty() : FileNamePattern.parse(file);
        if (pattern.isPresent() || Files.isDirectory(file)) {
            UsageException.require(
                    !options.needsFfmpeg() && options.isLive().isEmpty(),
                    "--scale, --live and the --input flags are for " + VideoInputOptions.PURPOSE + "; remove them");
            return new ImageFolder(file, pattern, progress);
        }
        return FileOrPipe.of(file, options);
    }

    private static Optional<Path> pathOf(String argument) {
        try {
            return Optional.of(Path.of(argument));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The name to use in messages, with any password masked. */
    String name();

    /** The files that it reads, which no output may overwrite. */
    default List<Path> files() throws IOException {
        return List.of();
    }

    default boolean isTable() throws IOException {
        return false;
    }

    /** Whether it can only be read frame by frame. False for an animated image, which may be read as a still. */
    default boolean isVideo() throws IOException {
        return true;
    }

    /** Whether it can be read only once, at the pace of its writer. */
    default boolean isPipe() {
        return false;
    }

    /** The format for frames on standard output if the user names none. Every ffmpeg detects PPM without a flag. */
    default PipeFormat defaultPipeFormat() throws IOException {
        return PipeFormat.PPM;
    }

    /** Reads all of its bytes, and parses them. */
    default <T> T read(Function<byte[], T> parser) throws IOException {
        throw new UsageException(name() + " is no single file; name one");
    }

    Clip open(DecodeSettings settings) throws IOException, InterruptedException;

    @Override
    default void close() throws IOException {}

    /** A device or a URL, which ffmpeg opens. */
    record DeviceOrUrl(FfmpegInput input, VideoInputOptions options) implements InputData {
        @Override
        public String name() {
            return input.name();
        }

        @Override
        public Clip open(DecodeSettings settings) throws IOException, InterruptedException {
            FfmpegInput given = input.withOptions(options.ffmpegOptions());
            return new VideoDecoder(given, InputStream.nullInputStream(), settings, options.isLive());
        }
    }

    /** All images in a folder, or those that match a pattern. */
    final class ImageFolder implements InputData {
        private final Path given;
        private final Optional<FileNamePattern> pattern;
        private final PrintWriter progress;
        private List<Path> images = List.of();

        ImageFolder(Path given, Optional<FileNamePattern> pattern, PrintWriter progress) {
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
                images = pattern.isPresent()
                        ? ImageFilesClip.listMatching(pattern.get(), given)
                        : ImageFilesClip.listImages(given, progress);
            }
            return images;
        }

        @Override
        public Clip open(DecodeSettings settings) throws IOException {
            return new ImageFilesClip(files(), settings);
        }
    }
}
