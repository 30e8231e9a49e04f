package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.concurrent.DaemonThreads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A running ffmpeg, started without a shell. Its log is read on a background thread, and only the errors are kept. */
final class FfmpegProcess implements AutoCloseable {
    private final Process process;
    private final Thread logReader;
    private final FfmpegErrorLog errors = new FfmpegErrorLog();
    private volatile boolean isClosed;

    /** Builds a command line. {@link #flags} splits its argument at spaces, so only constants may be passed to it. */
    static final class FfmpegCommand {
        private final List<String> arguments = new ArrayList<>(List.of("ffmpeg"));

        /** With flags that make ffmpeg put a level on each line of its log. */
        static FfmpegCommand logged() {
            return new FfmpegCommand().flags("-nostdin -hide_banner -nostats -loglevel repeat+level+info");
        }

        FfmpegCommand flags(String constant) {
            return constant.isEmpty() ? this : arguments(List.of(constant.split(" ", -1)));
        }

        FfmpegCommand option(String name, Object value) {
            return arguments(List.of(name, value.toString()));
        }

        FfmpegCommand arguments(List<String> more) {
            arguments.addAll(more);
            return this;
        }

        /** @param missingMessage the error message if ffmpeg is not installed */
        FfmpegProcess start(String missingMessage, Consumer<String> log) {
            ProcessBuilder builder = new ProcessBuilder(arguments);
            builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
            try {
                return new FfmpegProcess(builder.start(), log);
            } catch (IOException e) {
                throw new InputException(Code.BAD_SPEC, missingMessage + " (" + e.getMessage() + ")");
            }
        }
    }

    private FfmpegProcess(Process process, Consumer<String> log) {
        this.process = process;
        logReader = DaemonThreads.start("meander-ffmpeg-log", () -> readLog(log));
    }

    /** A file's name in a form that ffmpeg cannot mistake for an option or a protocol. */
    static String url(Path file) {
        return "file:" + file.toAbsolutePath();
    }

    /** The reverse of {@link #url}. */
    static Path file(String url) {
        return Path.of(url.substring("file:".length()));
    }

    private void readLog(Consumer<String> log) {
        try (BufferedReader lines = process.errorReader(UTF_8)) {
            lines.lines().forEach(errors.andThen(log));
        } catch (IOException | UncheckedIOException e) {
            process.destroyForcibly(); // with nobody to read its log, it would stall
        }
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    InputStream output() {
        return process.getInputStream();
    }

    /** The errors logged so far, while it may still be running. */
    FfmpegStatus status() {
        return new FfmpegStatus(0, errors.logged());
    }

    /** Waits for the process to exit and for the rest of its log. Throws if {@link #close} has killed it. */
    FfmpegStatus waitFor() throws IOException, InterruptedException {
        logReader.join();
        int code = process.waitFor();
        if (isClosed) {
            throw new IOException("ffmpeg's work was abandoned");
        }
        return new FfmpegStatus(code, code == 0 ? errors.logged() : errors.all());
    }

    /** Kills it, and returns once it can write no more. Any thread may call this. */
    @Override
    public void close() {
        isClosed = true;
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
