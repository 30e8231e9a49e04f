package io.meander.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.density.Picture;
import io.meander.format.ForeignKind;
import io.meander.format.Limits;
import io.meander.format.Pnm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The frames of a video file, which ffmpeg decodes. They go as PGM or PPM, which cost the service next to nothing. */
final class Video implements Frames {
    private final Path file;
    private final List<String> inputFlags;
    private final boolean inColor;
    private final Limits limits;

    private Video(Path file, List<String> inputFlags, boolean inColor, Limits limits) {
        this.file = file;
        this.inputFlags = inputFlags;
        this.inColor = inColor;
        this.limits = limits;
    }

    /** Decodes the first frame, so that a file that is no video fails before anything has been started or sent. */
    static Video open(Path file, boolean atOwnRate, boolean inColor, Limits limits)
            throws IOException, InterruptedException {
        Video video = new Video(file, atOwnRate ? List.of("-re") : List.of(), inColor, limits);
        try {
            video.decode(List.of("-frames:v", "1"), frame -> {});
        } catch (UsageException e) {
            throw InputFiles.foreignKind(file)
                    .filter(kind -> kind != ForeignKind.VIDEO)
                    .map(kind -> new UsageException(
                            file + " is neither an image that Meander reads nor a video, but " + kind.nounAndCure()))
                    .orElse(e);
        }
        return video;
    }

    @Override
    public void play(Sink sink) throws IOException, InterruptedException {
        decode(List.of(), sink);
    }

    private void decode(List<String> outputFlags, Sink sink) throws IOException, InterruptedException {
        Path log = Files.createTempFile("meander-ffmpeg", ".log");
        try {
            Process ffmpeg = launch(outputFlags, log);
            int count = 0;
            try (InputStream in = ffmpeg.getInputStream()) {
                for (Optional<Picture> frame = Pnm.readNext(in, limits);
                        frame.isPresent();
                        frame = Pnm.readNext(in, limits)) {
                    sink.accept(inColor ? Pnm.writeColors(frame.get()) : Pnm.write(frame.get()));
                    count++;
                }
                boolean hasFailed = ffmpeg.waitFor() != 0;
                String complaint = new String(Files.readAllBytes(log), UTF_8)
                        .lines()
                        .findFirst()
                        .orElse("no frames");
                UsageException.require(
                        count > 0, file + " is neither an image nor a video that ffmpeg can read (" + complaint + ")");
                UsageException.require(
                        !hasFailed && Files.size(log) == 0,
                        file + " is damaged or cut off; " + count + " frames could be read (" + complaint + ")");
            } finally {
                ffmpeg.destroy();
            }
        } finally {
            Files.deleteIfExists(log);
        }
    }

    /** The "file:" keeps a name from being read as an option or a URL. The colours are made grey here, by our rule. */
    private Process launch(List<String> outputFlags, Path log) {
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-loglevel", "error"));
        command.addAll(inputFlags);
        command.addAll(List.of("-i", "file:" + file.toAbsolutePath()));
        command.addAll(outputFlags);
        command.addAll(List.of("-an", "-f", "image2pipe", "-c:v", "ppm", "-pix_fmt", "rgb24", "pipe:1"));
        try {
            return new ProcessBuilder(command).redirectError(log.toFile()).start();
        } catch (IOException e) {
            throw new UsageException(file + " is no image, and reading it as a video needs ffmpeg on the PATH;"
                    + " install ffmpeg, or give a folder of images");
        }
    }
}
