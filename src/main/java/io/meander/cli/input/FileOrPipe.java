package io.meander.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.InputException;
import io.meander.cli.console.UsageException;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.NonImageFormat;
import io.meander.format.incident.IncidentCsvReader;
import io.meander.video.AnimatedImages;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.ImageSplitter;
import io.meander.video.PipeFormat;
import io.meander.video.SpoolFile;
import io.meander.video.ffmpeg.FfmpegException;
import io.meander.video.ffmpeg.FfmpegInput;
import io.meander.video.ffmpeg.VideoDecoder;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file or a pipe, whose format is detected from its first bytes. It waits for no more than that needs. */
final class FileOrPipe implements InputData {
    private static final String Y4M_SIGNATURE = "YUV4MPEG2 ";

    private final String name;
    private final Path path;
    private final boolean isPipe;
    private final VideoInputOptions options;
    private final BufferedInputStream in;
    private byte @Nullable [] head;
    private @Nullable SpoolFile spool;

    private FileOrPipe(String name, Path path, boolean isPipe, InputStream in, VideoInputOptions options) {
        this.name = name;
        this.path = path;
        this.isPipe = isPipe;
        this.in = new BufferedInputStream(in);
        this.options = options;
    }

    static FileOrPipe of(Path path, VideoInputOptions options) throws IOException {
        InputFiles.checkReadable(path);
        boolean isPipe = !Files.isRegularFile(path);
        return new FileOrPipe(path.toString(), path, isPipe, new FileInputStream(path.toFile()), options);
    }

    static FileOrPipe ofStandardInput(VideoInputOptions options) {
        return new FileOrPipe("standard input", Path.of("/dev/stdin"), true, System.in, options);
    }

    private byte[] head() throws IOException {
        if (head == null) {
            byte[] start = ImageSplitter.peek(in, ImageFormat.SIGNATURE_BYTES);
            boolean isIdentified = ImageFormat.detect(start).isPresent()
                    || latin1(start).startsWith(Y4M_SIGNATURE)
                    || options.format().isPresent();
            head = isIdentified ? start : ImageSplitter.peek(in, IncidentCsvReader.SIGNATURE_BYTES);
        }
        return head;
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Path> files() {
        return List.of(path);
    }

    @Override
    public boolean isTable() throws IOException {
        return !isVideo() && IncidentCsvReader.looksLikeTable(head());
    }

    @Override
    public boolean isVideo() throws IOException {
        return options.format().isPresent() || NonImageFormat.detect(head()).equals(Optional.of(NonImageFormat.VIDEO));
    }

    @Override
    public boolean isPipe() {
        return isPipe;
    }

    @Override
    public PipeFormat defaultPipeFormat() throws IOException {
        String start = latin1(head());
        if (start.startsWith(Y4M_SIGNATURE)) {
            return PipeFormat.Y4M;
        }
        if (ImageFormat.detect(head()).equals(Optional.of(ImageFormat.PNM))) {
            return start.matches("(?s)P[25].*") ? PipeFormat.PGM : PipeFormat.PPM;
        }
        return ImageFormat.detect(head()).isPresent() || isTable() ? PipeFormat.PNG : PipeFormat.PPM;
    }

    @Override
    public <T> T read(Function<byte[], T> parser) throws IOException {
        if (!isPipe) {
            return InputFiles.read(path, parser);
        }
        byte[] bytes = in.readAllBytes();
        return InputFiles.prefixErrors(name, () -> parser.apply(bytes));
    }

    @Override
    public Clip open(DecodeSettings settings) throws IOException, InterruptedException {
        UsageException.require(
                head().length > 0, name + " is empty; " + (isPipe ? "check the command before it" : "check the file"));
        Optional<ImageFormat> kind = ImageFormat.detect(head());
        if (kind.isPresent() && options.format().isEmpty()) {
            return openImages(kind.get(), settings);
        }
        boolean isY4m = latin1(head()).startsWith(Y4M_SIGNATURE);
        Optional<String> format = options.format().or(() -> isY4m ? Optional.of("yuv4mpegpipe") : Optional.empty());
        try {
            return decode(in, format, needsSeeking(), settings);
        } catch (InputException | FfmpegException e) {
            NonImageFormat other = NonImageFormat.detect(head()).orElse(NonImageFormat.VIDEO);
            if (other == NonImageFormat.VIDEO) {
                throw e;
            }
            String problem = name + " is neither an image that Meander reads nor a video, but ";
            throw new InputException(InputException.Code.BAD_IMAGE, problem + other.descriptionAndAdvice());
        }
    }

    /** Whether it is an MP4 whose index comes after its data, as in most. ffmpeg cannot read that from a pipe. */
    private boolean needsSeeking() throws IOException {
        String start = latin1(head());
        int data = start.indexOf("mdat");
        return start.matches("(?s)....(ftyp|mdat|wide|free).*")
                && !start.substring(0, data < 0 ? start.length() : data).contains("moov");
    }

    /** A BMP's size field is often wrong, so it is used only in a pipe, where nothing else marks the end. */
    private Clip openImages(ImageFormat kind, DecodeSettings settings) throws IOException, InterruptedException {
        boolean mayBeAnimated = kind == ImageFormat.GIF || (kind == ImageFormat.PNG && !isPipe);
        if (options.needsFfmpeg() && !mayBeAnimated) {
            return decode(in, Optional.of("image2pipe"), false, settings);
        }
        if (kind == ImageFormat.BMP && !isPipe) {
            return new ImageFilesClip(List.of(path), settings);
        }
        BufferedInputStream stream = isPipe ? in : new BufferedInputStream(Files.newInputStream(path));
        var images =
                new ImageStreamClip(name, stream, settings, options.isLive().orElse(false));
        Optional<String> animation = AnimatedImages.ffmpegFormat(images.firstImage);
        if (animation.isEmpty() && !options.needsFfmpeg()) {
            return images;
        }
        images.close();
        Optional<String> format = Optional.of(animation.orElse("image2pipe"));
        return decode(new ByteArrayInputStream(images.firstImage), format, true, settings);
    }

    /** Decodes with ffmpeg. Only a pipe reads {@code piped}, through a temporary file if ffmpeg {@code seeks}. */
    private Clip decode(InputStream piped, Optional<String> format, boolean seeks, DecodeSettings settings)
            throws IOException, InterruptedException {
        FfmpegInput input;
        if (!isPipe) {
            input = FfmpegInput.ofFile(path, name, format);
        } else if (seeks) {
            spool = new SpoolFile();
            spool.tee(piped, OutputStream.nullOutputStream());
            input = FfmpegInput.ofFile(spool.file(), name, format);
        } else {
            input = FfmpegInput.ofPipe(name, format);
        }
        return new VideoDecoder(input.withOptions(options.ffmpegOptions()), piped, settings, options.isLive());
    }

    @Override
    public void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
        if (!isPipe) {
            in.close();
        }
    }
}
