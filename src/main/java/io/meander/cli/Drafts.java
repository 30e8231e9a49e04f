package io.meander.cli;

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

/** Files that are written under other names first, so that a failure, such as a full disk, replaces none of them. */
final class Drafts implements AutoCloseable {
    private final Map<Path, Path> targets = new LinkedHashMap<>();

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

    void add(Path target, byte[] bytes) throws IOException {
        Path draft = target.resolveSibling(".meander-" + UUID.randomUUID());
        targets.put(draft, target);
        try {
            Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + target + "; check the disk and the permissions (" + e + ")", e);
        }
    }

    /** Puts each in its place. */
    void commit() throws IOException {
        for (Map.Entry<Path, Path> draft : targets.entrySet()) {
            Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path draft : targets.keySet()) {
            Files.deleteIfExists(draft);
        }
    }
}
