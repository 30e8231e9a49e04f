package io.meander.cli;

import io.meander.format.OutputFormat;
import io.meander.format.Words;
import io.meander.video.Container;
import io.meander.video.Encoder;
import io.meander.video.Rate;
import io.meander.video.Sound;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.function.Function;

/** One output of a {@link Film} while it is written. What goes to a file goes to a draft. */
interface Reel {
    /** {@code number} counts from 1. */
    void add(Cel cel, long number, Cel first) throws IOException, InterruptedException;

    /** Completes the drafts. */
    default void finish(Sound sound, double end) throws IOException, InterruptedException {}

    /** Whether nobody reads it any more. */
    default boolean isDeserted() {
        return false;
    }

    /** Stops whatever still writes to the drafts. Any thread may call this. */
    default void abandon() {}

    /** A file that holds one picture. */
    record Single(Path given, OutputFile file, Drafts drafts) implements Reel {
        @Override
        public void add(Cel cel, long number, Cel first) throws IOException {
            String extension = file.format() == OutputFormat.CELLS ? "cells.svg" : Words.of(file.format());
            UsageException.require(
                    number == 1,
                    given + " holds one picture, and there are several frames; number them, as in frames/%04d."
                            + extension.toLowerCase(Locale.ROOT) + ", or write .mp4, .gif or .jsonl");
            drafts.add(file.path(), cel.in(file.format()));
        }
    }

    /** A file for each frame. */
    record Series(Numbered names, Function<Cel, byte[]> format, Path draftFolder) implements Reel {
        @Override
        public void add(Cel cel, long number, Cel first) throws IOException {
            Path target = names.file(number);
            UsageException.require(
                    !Files.exists(target) || (Files.isRegularFile(target) && Files.isWritable(target)),
                    target + " is in the way, and cannot be replaced; move it, or name another output");
            try {
                Files.write(draftFolder.resolve(String.valueOf(target.getFileName())), format.apply(cel));
            } catch (IOException e) {
                throw Drafts.cannotWrite(target, e);
            }
        }
    }

    /** One file of frames that follow one another. */
    record Run(Path target, PipeFormat format, Rate rate, Path draft) implements Reel {
        @Override
        public void add(Cel cel, long number, Cel first) throws IOException {
            try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.APPEND)) {
                if (number == 1) {
                    format.begin(out, first, rate);
                }
                out.write(format.write(cel, first));
            } catch (IOException e) {
                throw Drafts.cannotWrite(target, e);
            }
        }
    }

    /** A file that ffmpeg writes. The sound is added at the end, when even a pipe has brought all of it. */
    record Video(Path target, Container container, Encoder encoder, Drafts drafts) implements Reel {
        @Override
        public void add(Cel cel, long number, Cel first) throws IOException, InterruptedException {
            encoder.add(cel.bitmapLike(first), cel.time());
        }

        @Override
        public void finish(Sound sound, double end) throws IOException, InterruptedException {
            encoder.finish();
            if (container.holdsSound() && !sound.codecs().isEmpty()) {
                encoder.dub(sound, drafts.file(target));
            } else if (container == Container.GIF && end > 0) {
                encoder.hold(end, drafts.file(target));
            }
        }

        @Override
        public void abandon() {
            encoder.close();
        }
    }

    /** Standard output, with no buffer. {@code System.out} would hide that its reader has left. */
    final class Pipe implements Reel {
        private static final int FILE_TYPE = 0xF000;
        private static final int FIFO = 0x1000;
        private static final int SOCKET = 0xC000;

        private final OutputStream out = new FileOutputStream(FileDescriptor.out);
        private final PipeFormat format;
        private final Rate rate;
        private volatile boolean isDeserted;

        Pipe(PipeFormat format, Rate rate) {
            this.format = format;
            this.rate = rate;
        }

        @Override
        public void add(Cel cel, long number, Cel first) throws IOException {
            try {
                if (number == 1) {
                    format.begin(out, first, rate);
                }
                out.write(format.write(cel, first));
            } catch (IOException e) {
                if (!isPipe()) {
                    throw new IOException(
                            "cannot write to standard output; check the disk (" + e.getMessage() + ")", e);
                }
                isDeserted = true;
            }
        }

        /** The exception cannot tell a closed pipe from a full disk, since its words are in the user's language. */
        private static boolean isPipe() {
            try {
                int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
                return type == FIFO || type == SOCKET;
            } catch (IOException | UnsupportedOperationException e) {
                return true; // as on Windows, where a pipe is the likelier
            }
        }

        @Override
        public boolean isDeserted() {
            return isDeserted;
        }
    }
}
