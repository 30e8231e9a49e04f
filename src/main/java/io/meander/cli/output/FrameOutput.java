package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.cli.input.FileNamePattern;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.text.Wording;
import io.meander.video.AudioSource;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import io.meander.video.ffmpeg.VideoContainer;
import io.meander.video.ffmpeg.VideoEncoder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;

/** One open output of a {@link FrameWriter}. Files are written to {@link StagedFiles}. */
interface FrameOutput {

    void add(OutputFrame frame) throws IOException, InterruptedException;

    /** Completes the temporary files. */
    default void finish(AudioSource audio, double end) throws IOException, InterruptedException {}

    /** Whether this is a pipe that its reader has closed. */
    default boolean isClosedByReader() {
        return false;
    }

    /** Stops any process that still writes to the temporary files. Any thread may call this. */
    default void abort() {}

    /** A file that holds one picture. */
    record SinglePicture(Path given, OutputFile file, StagedFiles staged) implements FrameOutput {
        @Override
        public void add(OutputFrame frame) throws IOException {
            String extension = file.format() == TrajectoryFormat.CELLS ? "cells.svg" : Wording.nameOf(file.format());
            UsageException.require(
                    frame.number == 1,
                    given + " holds one picture, and there are several frames; number them, as in frames/%04d."
                            + extension + ", or write .mp4, .gif or .jsonl");
            staged.write(file.path(), frame.encode(file.format()));
        }
    }

    /** A file for each frame. */
    record NumberedFiles(FileNamePattern names, Function<OutputFrame, byte[]> format, Path stagingFolder)
            implements FrameOutput {
        @Override
        public void add(OutputFrame frame) throws IOException {
            Path target = names.file(frame.number);
            UsageException.require(
                    !Files.exists(target) || (Files.isRegularFile(target) && Files.isWritable(target)),
                    target + " is in the way, and cannot be replaced; move it, or name another output");
            StagedFiles.write(stagingFolder.resolve(String.valueOf(target.getFileName())), target, format.apply(frame));
        }
    }

    /** One file with all frames concatenated. */
    record ConcatenatedFile(Path target, PipeFormat format, FrameRate rate, Path temporary) implements FrameOutput {
        @Override
        public void add(OutputFrame frame) throws IOException {
            try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.APPEND)) {
                frame.appendTo(out, format, rate);
            } catch (IOException e) {
                throw StagedFiles.cannotWrite(target, e);
            }
        }
    }

    /** A file that ffmpeg encodes. The audio is added at the end, since only then has all of it come through a pipe. */
    record VideoFile(Path target, VideoContainer container, VideoEncoder encoder, StagedFiles staged)
            implements FrameOutput {
        @Override
        public void add(OutputFrame frame) throws IOException, InterruptedException {
            encoder.add(frame.videoBitmap(), frame.time);
        }

        @Override
        public void finish(AudioSource audio, double end) throws IOException, InterruptedException {
            encoder.finish();
            if (container.holdsAudio() && !audio.codecs().isEmpty()) {
                encoder.addAudio(audio, staged.createFile(target));
            } else if (container == VideoContainer.GIF && end > 0) {
                encoder.holdLastFrame(end, staged.createFile(target));
            }
        }

        @Override
        public void abort() {
            encoder.close();
        }
    }

    /** Standard output, unbuffered. {@code System.out} would hide that the reader has closed the pipe. */
    final class StandardOutput implements FrameOutput {
        private static final int FILE_TYPE = 0xF000;
        private static final int FIFO = 0x1000;
        private static final int SOCKET = 0xC000;

        private final OutputStream out = new FileOutputStream(FileDescriptor.out);
        private final PipeFormat format;
        private final FrameRate rate;
        private volatile boolean isClosedByReader;

        StandardOutput(PipeFormat format, FrameRate rate) {
            this.format = format;
            this.rate = rate;
        }

        @Override
        public void add(OutputFrame frame) throws IOException {
            try {
                frame.appendTo(out, format, rate);
            } catch (IOException e) {
                if (!isPipe()) {
                    throw new IOException(
                            "cannot write to standard output; check the disk (" + e.getMessage() + ")", e);
                }
                isClosedByReader = true;
            }
        }

        /** Tells a closed pipe from a full disk by the file's type, as the error's text depends on the locale. */
        private static boolean isPipe() {
            try {
                int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
                return type == FIFO || type == SOCKET;
            } catch (IOException | UnsupportedOperationException e) {
                return true; // as on Windows, where a pipe is the likelier
            }
        }

        @Override
        public boolean isClosedByReader() {
            return isClosedByReader;
        }
    }
}
