package io.meander.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.InputException;
import io.meander.format.ForeignKind;
import io.meander.format.ImageKind;
import io.meander.format.IncidentCsv;
import io.meander.video.Animations;
import io.meander.video.Clip;
import io.meander.video.Decoder;
import io.meander.video.FfmpegException;
import io.meander.video.ImageSplitter;
import io.meander.video.Input;
import io.meander.video.Rate;
import io.meander.video.Request;
import io.meander.video.Spool;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file or a pipe, whose first bytes tell what it holds. Of a pipe, it waits for no more of them than that takes. */
final class ByteSource implements Source {
    private static final String Y4M = "YUV4MPEG2 ";

    private final String name;
    private final Path path;
    private final boolean isPipe;
    private final SourceOptions options;
    private final BufferedInputStream in;
    private byte @Nullable [] head;
    private @Nullable Spool spool;

    private ByteSource(String name, Path path, boolean isPipe, InputStream in, SourceOptions options) {
        this.name = name;
        this.path = path;
        this.isPipe = isPipe;
        this.in = new BufferedInputStream(in);
        this.options = options;
    }

    static ByteSource of(Path path, SourceOptions options) throws IOException {
        InputFiles.checkReadable(path);
        boolean isPipe = !Files.isRegularFile(path);
        return new ByteSource(path.toString(), path, isPipe, new FileInputStream(path.toFile()), options);
    }

    static ByteSource ofStandardInput(SourceOptions options) {
        return new ByteSource("standard input", Path.of("/dev/stdin"), true, System.in, options);
    }

    private byte[] head() throws IOException {
        if (head == null) {
            byte[] start = ImageSplitter.peek(in, ImageKind.SIGNATURE_BYTES);
            boolean tells = ImageKind.of(start).isPresent()
                    || text(start).startsWith(Y4M)
                    || options.format().isPresent();
            head = tells ? start : ImageSplitter.peek(in, IncidentCsv.SIGNATURE_BYTES);
        }
        return head;
    }

    private static String text(byte[] bytes) {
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
        return !isVideo() && IncidentCsv.isTable(head());
    }

    @Override
    public boolean isVideo() throws IOException {
        return options.format().isPresent() || ForeignKind.of(head()).equals(Optional.of(ForeignKind.VIDEO));
    }

    @Override
    public boolean isPipe() {
        return isPipe;
    }

    @Override
    public PipeFormat pipeFormat() throws IOException {
        String start = text(head());
        if (start.startsWith(Y4M)) {
            return PipeFormat.Y4M;
        }
        if (ImageKind.of(head()).equals(Optional.of(ImageKind.PNM))) {
            return start.matches("(?s)P[25].*") ? PipeFormat.PGM : PipeFormat.PPM;
        }
        return ImageKind.of(head()).isPresent() || isTable() ? PipeFormat.PNG : PipeFormat.PPM;
    }

    @Override
    public <T> T read(Function<byte[], T> parser) throws IOException {
        if (!isPipe) {
            return InputFiles.read(path, parser);
        }
        byte[] bytes = in.readAllBytes();
        return InputFiles.naming(name, () -> parser.apply(bytes));
    }

    @Override
    public Clip open(Request request) throws IOException, InterruptedException {
        UsageException.require(
                head().length > 0, name + " is empty; " + (isPipe ? "check the command before it" : "check the file"));
        Optional<ImageKind> kind = ImageKind.of(head());
        if (kind.isPresent() && options.format().isEmpty()) {
            return images(kind.get(), request);
        }
        Optional<String> format =
                options.format().or(() -> Optional.of("yuv4mpegpipe").filter(y4m -> isY4m()));
        try {
            return decode(in, format, needsSeeking(), request);
        } catch (InputException | FfmpegException e) {
            Optional<ForeignKind> foreign = ForeignKind.of(head()).filter(other -> other != ForeignKind.VIDEO);
            if (foreign.isEmpty()) {
                throw e;
            }
            throw new InputException(
                    InputException.Code.BAD_IMAGE,
                    name + " is neither an image that Meander reads nor a video, but "
                            + foreign.get().nounAndCure());
        }
    }

    private boolean isY4m() {
        return head != null && text(head).startsWith(Y4M);
    }

    /** An MP4 whose index comes after its data, as most do. */
    private boolean needsSeeking() throws IOException {
        String start = text(head());
        int data = start.indexOf("mdat");
        return start.matches("(?s)....(ftyp|mdat|wide|free).*")
                && !start.substring(0, data < 0 ? start.length() : data).contains("moov");
    }

    /** The size in a BMP's header is often wrong, so it is believed only where nothing else tells the end. */
    private Clip images(ImageKind kind, Request request) throws IOException, InterruptedException {
        Rate rate = request.rate().orElse(Rate.DEFAULT);
        boolean mayMove = kind == ImageKind.GIF || (kind == ImageKind.PNG && !isPipe);
        if (options.needFfmpeg() && !mayMove) {
            return decode(in, Optional.of("image2pipe"), false, request);
        }
        if (kind == ImageKind.BMP && !isPipe) {
            return new ImageFiles(List.of(path), request.limits(), rate);
        }
        BufferedInputStream stream = isPipe ? in : new BufferedInputStream(Files.newInputStream(path));
        ImageRun run = new ImageRun(
                name, stream, request.limits(), rate, options.isLive().orElse(false));
        Optional<String> animation = Animations.formatOf(run.first());
        if (animation.isEmpty() && !options.needFfmpeg()) {
            return run;
        }
        run.close();
        return decode(
                new ByteArrayInputStream(run.first()), animation.or(() -> Optional.of("image2pipe")), true, request);
    }

    /** {@code piped} counts only for a pipe. */
    private Clip decode(InputStream piped, Optional<String> format, boolean seeks, Request request)
            throws IOException, InterruptedException {
        Input input;
        if (!isPipe) {
            input = Input.ofFile(path, name, format);
        } else if (seeks) {
            spool = new Spool();
            spool.fill(piped);
            input = Input.ofFile(spool.file(), name, format);
        } else {
            input = Input.ofPipe(name, format);
        }
        return new Decoder(input.with(options.inputOptions()), piped, request, options.isLive());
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
