package io.meander.cli;

import io.meander.fit.Trajectory;
import io.meander.format.OutputFormat;
import io.meander.plot.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A file to write, checked before the work begins. It is replaced whole or not at all. */
record OutputFile(Path path, OutputFormat format) {
    static OutputFile of(Path given, Path input) throws IOException {
        OutputFormat format = OutputFormat.ofFile(given.toString())
                .orElseThrow(() -> new UsageException("cannot tell the format of " + given + "; end its name in one of "
                        + OutputFormat.extensions()));
        boolean exists = Files.exists(given);
        Path path = exists ? given.toRealPath() : given.toAbsolutePath();
        Path folder = path.resolveSibling(".");
        UsageException.require(
                Files.isDirectory(folder), "the folder of " + given + " does not exist; create it first");
        UsageException.require(
                !exists || Files.isRegularFile(path), given + " is not a plain file; name another output");
        UsageException.require(
                Files.isWritable(folder) && (!exists || Files.isWritable(path)),
                given + " cannot be written; check the permissions");
        UsageException.require(
                !exists || !Files.exists(input) || !Files.isSameFile(path, input),
                given + " is the input; name another output");
        return new OutputFile(path, format);
    }

    /** Writes every file under another name first, so that a failure, such as a full disk, replaces none of them. */
    static void writeAll(List<OutputFile> outputs, Trajectory trajectory, Settings settings) throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (OutputFile output : outputs) {
                Path draft = output.path.resolveSibling(".meander-" + UUID.randomUUID());
                drafts.put(draft, output.path);
                output.writeDraft(draft, trajectory, settings);
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private void writeDraft(Path draft, Trajectory trajectory, Settings settings) throws IOException {
        try {
            Files.write(draft, format.write(trajectory, settings), StandardOpenOption.CREATE_NEW);
            if (Files.exists(path) && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + path + "; check the disk and the permissions (" + e + ")", e);
        }
    }
}
