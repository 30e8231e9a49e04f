package io.meander.video;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary copy of a pipe's bytes, for ffmpeg to seek in or to read twice. */
public final class SpoolFile implements AutoCloseable {
    private final Path file = Files.createTempFile("meander-", ".spool");
    private final OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND);
    private boolean isClosed;

    public SpoolFile() throws IOException {
        file.toFile().deleteOnExit();
    }

    public Path file() {
        return file;
    }

    /** Copies the rest of {@code in}, and forwards it to {@code reader} at once, even after this file is closed. */
    public void tee(InputStream in, OutputStream reader) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            append(buffer, count);
            try {
                reader.write(buffer, 0, count);
                reader.flush();
            } catch (IOException e) {
                return; // ffmpeg has exited, and its log says why
            }
        }
    }

    private synchronized void append(byte[] buffer, int count) throws IOException {
        try {
            if (!isClosed) {
                out.write(buffer, 0, count);
            }
        } catch (IOException e) {
            throw new IOException(
                    "cannot copy the pipe to " + file + "; check the disk, or give a file (" + e + ")", e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        isClosed = true;
        out.close();
        Files.deleteIfExists(file);
    }
}
