package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.cli.input.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Output files that are written under temporary names and renamed by {@link #commit}, so that a failure, such as a full
 * disk, leaves all existing files unchanged.
 */
public final class StagedFiles implements AutoCloseable {
    private final Map<Path, Path> targets = new LinkedHashMap<>();
    private boolean isClosed;

    /** Checks that {@code given} can be written and is none of the inputs, and returns its real path. */
    public static Path checkTarget(Path given, List<Path> inputs) throws IOException {
        boolean exists = Files.exists(given);
        Path path = exists ? given.toRealPath() : given.toAbsolutePath();
        Path folder = path.resolveSibling(".");
        UsageException.require(
                Files.isDirectory(folder), "the folder of " + given + " does not exist; create it first");
        UsageException.require(
                !exists || Files.isRegularFile(path), given + " is not a plain file; name another output");
        boolean isWritable = Files.isWritable(folder) && (!exists || Files.isWritable(path));
        UsageException.require(isWritable, given + " cannot be written; check the permissions");
        for (Path input : inputs) {
            boolean isInput = exists && Files.exists(input) && Files.isSameFile(path, input);
            UsageException.require(!isInput, given + " is the input; name another output");
        }
        return path;
    }

    /** Checks that a folder of outputs can be written or created, and returns its absolute path. */
    public static Path checkTargetFolder(Path given) {
        Path folder = given.toAbsolutePath();
        Path existing = nearestExisting(folder);
        UsageException.require(Files.isDirectory(existing), existing + " is no folder; name another output");
        UsageException.require(Files.isWritable(existing), existing + " cannot be written; check the permissions");
        return folder;
    }

    private static Path nearestExisting(Path path) {
        Path parent = path.getParent();
        return Files.exists(path) || parent == null ? path : nearestExisting(parent);
    }

    static IOException cannotWrite(Path target, IOException cause) {
        return new IOException(
                "cannot write " + target + "; check the disk and the permissions (" + cause + ")", cause);
    }

    synchronized void write(Path target, byte[] bytes) throws IOException {
        write(createFile(target), target, bytes);
    }

    /** Writes a temporary file, as in a folder from {@link #createFolder}. An error names its {@code target}. */
    public static void write(Path temporary, Path target, byte[] bytes) throws IOException {
        try {
            Files.write(temporary, bytes);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** Creates an empty temporary file for {@code target}. If there are several for one target, the last wins. */
    synchronized Path createFile(Path target) throws IOException {
        Path temporary = register(target.resolveSibling("."), target);
        try {
            return Files.createFile(temporary);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** Creates a temporary folder, all of whose files will be moved into {@code target} under the same names. */
    public synchronized Path createFolder(Path target) throws IOException {
        try {
            return Files.createDirectory(register(nearestExisting(target), target));
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    private Path register(Path folder, Path target) throws IOException {
        if (isClosed) {
            throw new IOException(target + " was abandoned");
        }
        Path temporary = folder.resolve(".meander-" + UUID.randomUUID());
        targets.put(temporary, target);
        return temporary;
    }

    /** Moves each temporary file to its target. */
    public synchronized void commit() throws IOException {
        for (Map.Entry<Path, Path> entry : targets.entrySet()) {
            Path target = entry.getValue();
            if (Files.isDirectory(entry.getKey())) {
                Files.createDirectories(target);
                for (Path file : InputFiles.list(entry.getKey())) {
                    replace(target.resolve(file.getFileName()), file);
                }
            } else {
                replace(target, entry.getKey());
            }
        }
    }

    private static void replace(Path target, Path temporary) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Deletes what has not been committed. Any thread may call this. */
    @Override
    public synchronized void close() throws IOException {
        isClosed = true;
        for (Path temporary : targets.keySet()) {
            if (Files.isDirectory(temporary)) {
                // Renamed first, so that no writer can add to it meanwhile.
                Path gone = Files.move(temporary, Path.of(temporary + "~"));
                for (Path file : InputFiles.list(gone)) {
                    Files.delete(file);
                }
                Files.delete(gone);
            }
            Files.deleteIfExists(temporary);
        }
    }
}
