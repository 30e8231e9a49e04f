package io.meander.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The result of running a program from the PATH. Without the program the test is skipped. */
record ToolRun(int exitCode, String out, String errors) {
    static ToolRun run(String program, Object... args) {
        return pipe("", program, args);
    }

    static ToolRun pipe(String input, String program, Object... args) {
        List<String> command = new ArrayList<>(List.of(TestData.program(program).toString()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        try {
            Path in = Files.writeString(Files.createTempFile("in", ".txt"), input, UTF_8);
            Path out = Files.createTempFile("out", ".txt");
            Path errors = Files.createTempFile("errors", ".txt");
            Process process = new ProcessBuilder(command)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(errors.toFile())
                    .start();
            try {
                assertThat(process.waitFor(3, TimeUnit.MINUTES))
                        .as("%s has ended", command)
                        .isTrue();
                return new ToolRun(process.exitValue(), Files.readString(out), Files.readString(errors));
            } finally {
                process.destroyForcibly();
                for (Path file : List.of(in, out, errors)) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The output of a run that must have worked. */
    String succeeded() {
        assertThat(exitCode).as(out + errors).isZero();
        return out;
    }
}
