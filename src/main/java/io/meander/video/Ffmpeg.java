package io.meander.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run of ffmpeg, with no shell between. Its log is read as it comes, and only its first error is kept. */
final class Ffmpeg implements AutoCloseable {
    /** The exit code after a signal, on which ffmpeg still completes its files. */
    static final int SIGNALLED = 255;

    private static final Pattern ERROR =
            Pattern.compile("(\\[[^]]* @ [^]]*] )*\\[(error|fatal|panic)] +(?<text>\\S.*)");

    private final Process process;
    private final Thread logReader;
    private volatile @Nullable String complaint;

    /** A command line in the making. Only {@link #flags} splits its text, so only constants may go there. */
    static final class Command {
        private final List<String> words = new ArrayList<>(List.of("ffmpeg"));

        Command() {
            flags("-nostdin -hide_banner -nostats -loglevel repeat+level+info");
        }

        Command flags(String constant) {
            return constant.isEmpty() ? this : words(List.of(constant.split(" ", -1)));
        }

        Command option(String name, Object value) {
            return words(List.of(name, value.toString()));
        }

        Command words(List<String> more) {
            words.addAll(more);
            return this;
        }

        /** @param absence the message if there is no ffmpeg */
        Ffmpeg start(String absence, Consumer<String> log) {
            ProcessBuilder builder = new ProcessBuilder(words);
            builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
            try {
                return new Ffmpeg(builder.start(), log);
            } catch (IOException e) {
                throw new InputException(Code.BAD_SPEC, absence);
            }
        }
    }

    private Ffmpeg(Process process, Consumer<String> log) {
        this.process = process;
        logReader = new Thread(() -> readLog(log), "meander-ffmpeg-log");
        logReader.setDaemon(true);
        logReader.start();
    }

    /** A name in a form that ffmpeg cannot take for an option or a protocol. */
    static String url(Path file) {
        return "file:" + file.toAbsolutePath();
    }

    private void readLog(Consumer<String> log) {
        try (BufferedReader lines = process.errorReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher error = ERROR.matcher(line);
                if (complaint == null && error.matches()) {
                    complaint = error.group("text").strip();
                }
                log.accept(line);
            }
        } catch (IOException e) {
            process.destroyForcibly(); // with nobody to read its log, it would stall
        }
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    InputStream output() {
        return process.getInputStream();
    }

    /** The first error so far. */
    Optional<String> complaint() {
        return Optional.ofNullable(complaint);
    }

    /** Waits for the end, and for the last of the log. */
    int exitCode() throws InterruptedException {
        logReader.join();
        return process.waitFor();
    }

    /** Kills it, and returns once it can write no more. Any thread may call this. */
    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
