package io.meander.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Files that are written under other names first, so that a failure, such as a full disk, replaces none of them. */
final class Drafts implements AutoCloseable {
    private final Map<Path, Path> targets = new LinkedHashMap<>();
    private boolean isClosed;

    /** The file that {@code given} stands for, once it is clear that it can be written and is none of the inputs. */
    static Path target(Path given, List<Path> inputs) throws IOException {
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
        for (Path input : inputs) {
            UsageException.require(
                    !exists || !Files.exists(input) || !Files.isSameFile(path, input),
                    given + " is the input; name another output");
        }
        return path;
    }

    /** Likewise for a folder of outputs, which is made if it is missing. */
    static Path targetFolder(Path given) {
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

    synchronized void add(Path target, byte[] bytes) throws IOException {
        Path draft = file(target);
        try {
            Files.write(draft, bytes);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** An empty draft. Of several for one target, the last counts. */
    synchronized Path file(Path target) throws IOException {
        Path draft = enter(target.resolveSibling("."), target);
        try {
            Files.createFile(draft);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
        return draft;
    }

    /** A folder whose files are all drafts of their namesakes in {@code target}. There may be any number. */
    synchronized Path folder(Path target) throws IOException {
        try {
            return Files.createDirectory(enter(nearestExisting(target), target));
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    private Path enter(Path folder, Path target) throws IOException {
        if (isClosed) {
            throw new IOException(target + " was abandoned");
        }
        Path draft = folder.resolve(".meander-" + UUID.randomUUID());
        targets.put(draft, target);
        return draft;
    }

    /** Puts each in its place. */
    synchronized void commit() throws IOException {
        for (Map.Entry<Path, Path> entry : targets.entrySet()) {
            Path target = entry.getValue();
            if (Files.isDirectory(entry.getKey())) {
                Files.createDirectories(target);
                forEachIn(entry.getKey(), draft -> replace(target.resolve(draft.getFileName()), draft));
            } else {
                replace(target, entry.getKey());
            }
        }
    }

    private static void replace(Path target, Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Deletes what has not been committed. Any thread may call this. */
    @Override
    public synchronized void close() throws IOException {
        isClosed = true;
        for (Path draft : targets.keySet()) {
            if (Files.isDirectory(draft)) {
                Path gone = Files.move(draft, Path.of(draft + "~")); // so that no writer can add to it meanwhile
                forEachIn(gone, Files::delete);
                Files.delete(gone);
            }
            Files.deleteIfExists(draft);
        }
    }

    private static void forEachIn(Path folder, Step step) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                step.take(file);
            }
        }
    }

    @FunctionalInterface
    private interface Step {
        void take(Path file) throws IOException;
    }
}
