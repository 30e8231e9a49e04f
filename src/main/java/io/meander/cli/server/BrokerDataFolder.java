package io.meander.cli.server;

import io.meander.cli.console.UsageException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.kafka.common.utils.Utils;

/** The built-in broker's folder, locked for this process. Kafka gets a subfolder, as it tolerates no other files. */
final class BrokerDataFolder implements AutoCloseable {
    private final Path path;
    private final boolean isTemporary;
    private final FileChannel lock;

    /** A temporary folder is deleted when it is closed. */
    BrokerDataFolder(Path path, boolean isTemporary) throws IOException {
        this.path = path;
        this.isTemporary = isTemporary;
        UsageException.require(
                !path.toAbsolutePath().toString().contains(","),
                "Kafka cannot keep data under a name with a comma, as " + path.toAbsolutePath()
                        + " is; choose another with --data-dir");
        try {
            Files.createDirectories(kafka());
            lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UsageException(
                    "cannot keep data in " + path + " (" + e + "); choose another folder with --data-dir");
        }
        String remedy = "stop it, join it with --bootstrap, or choose another --data-dir";
        UsageException.require(lock.tryLock() != null, "another Meander is using " + path + "; " + remedy);
    }

    Path kafka() {
        return path.resolve("kafka");
    }

    /** The retention of a partition: at 30 frames of 640 × 480 a second, half a minute or eight minutes. */
    long retentionBytes() {
        return isTemporary ? 256L << 20 : 4L << 30;
    }

    @Override
    public void close() throws IOException {
        lock.close();
        if (isTemporary) {
            Utils.delete(path.toFile());
        }
    }
}
