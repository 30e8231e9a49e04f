package io.meander.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs commands in this JVM, on the files of one folder. An argument that begins with ~ names one of those files. */
public final class CommandRunner {
    private final Path folder;
    private StringWriter err = new StringWriter();

    public CommandRunner(Path folder) {
        this.folder = folder;
    }

    public String[] arguments(String line) {
        return Arrays.stream(line.split(" +"))
                .map(word -> word.startsWith("~") ? file(word.substring(1)).toString() : word)
                .toArray(String[]::new);
    }

    public int run(String line) {
        err = new StringWriter();
        return Main.run(new PrintWriter(err, true), arguments(line));
    }

    /** The standard error of the last command. */
    public String err() {
        return err.toString();
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Single quotes stand for double ones. */
    public void write(String name, String text) throws IOException {
        Files.writeString(file(name), text.replace('\'', '"'));
    }

    JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(file(name).toFile());
    }

    /** The names in the folder that begin with {@code prefix}. */
    List<String> names(String prefix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(prefix))
                    .toList();
        }
    }
}
