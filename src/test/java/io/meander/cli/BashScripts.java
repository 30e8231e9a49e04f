package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs scripts in one folder, with {@code meander} on their PATH as a process of its own. Closing it ends them. */
final class BashScripts implements AutoCloseable {
    private final List<Process> started = new ArrayList<>();
    private final Path folder;
    private final Path tools;

    /** {@code tools} comes first on the PATH. */
    BashScripts(Path folder, Path tools) throws IOException {
        this.folder = folder;
        this.tools = tools;
        install(
                "meander",
                "exec \"$JAVA\" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=\"$PWD\" io.meander.cli.Main \"$@\"");
    }

    void install(String name, String script) throws IOException {
        Path program = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
    }

    Process start(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(TestData.program("bash").toString(), "-o", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectError(tools.resolve("errors").toFile());
        List<String> classes = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .toList();
        Map<String, String> environment = builder.environment();
        environment.put("CLASSPATH", String.join(File.pathSeparator, classes));
        environment.put(
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
        environment.put("PATH", tools + File.pathSeparator + System.getenv("PATH"));
        environment.keySet().removeAll(List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS"));
        Process process = builder.start();
        started.add(process);
        return process;
    }

    /** Runs a script, and asserts that it succeeds. */
    void run(String script) throws IOException, InterruptedException {
        assertThat(start(script).waitFor()).as(errors()).isZero();
    }

    /** What the last script has said on standard error. */
    String errors() throws IOException {
        return Files.readString(tools.resolve("errors"));
    }

    @Override
    public void close() {
        started.forEach(process -> process.descendants().forEach(ProcessHandle::destroyForcibly));
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
