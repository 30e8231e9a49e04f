package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.cli.input.FileNamePattern;
import io.meander.format.route.RouteFormat;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import io.meander.video.ffmpeg.VideoContainer;
import io.meander.video.ffmpeg.VideoEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The outputs named after {@code -o}, each of the kind that its name shows: checked, but not yet opened. */
public final class FrameTargets {
    public static final Path STANDARD_OUTPUT = Path.of("-");

    private final List<OutputOpener> openers = new ArrayList<>();
    private final List<TrajectoryFormat> formats = new ArrayList<>();
    private int singlePictureCount;
    private boolean holdsAudio;
    private boolean includesStandardOutput;

    @FunctionalInterface
    private interface OutputOpener {
        FrameOutput open(StagedFiles staged, FrameRate rate, PipeFormat piped) throws IOException;
    }

    /** None of {@code given} may be among {@code inputs}. */
    public FrameTargets(List<Path> given, List<Path> inputs) throws IOException {
        for (Path output : new LinkedHashSet<>(given)) {
            openers.add(opener(output, inputs));
        }
    }

    /** Whether every output is a file that holds one picture. */
    public boolean areSinglePictures() {
        return singlePictureCount == openers.size();
    }

    public boolean holdsAudio() {
        return holdsAudio;
    }

    public boolean includesStandardOutput() {
        return includesStandardOutput;
    }

    /** The formats of the files that hold one picture each, numbered files included. */
    public List<TrajectoryFormat> formats() {
        return formats;
    }

    List<FrameOutput> open(StagedFiles staged, FrameRate rate, PipeFormat piped) throws IOException {
        List<FrameOutput> outputs = new ArrayList<>();
        for (OutputOpener opener : openers) {
            outputs.add(opener.open(staged, rate, piped));
        }
        return outputs;
    }

    private OutputOpener opener(Path given, List<Path> inputs) throws IOException {
        if (given.equals(STANDARD_OUTPUT)) {
            includesStandardOutput = true;
            return (staged, rate, piped) -> new FrameOutput.StandardOutput(piped, rate);
        }
        String name = given.toString();
        Optional<VideoContainer> container = VideoContainer.ofFile(name);
        if (container.isPresent()) {
            return video(name, container.get(), StagedFiles.checkTarget(given, inputs));
        }
        Optional<TrajectoryFormat> picture = TrajectoryFormat.ofFile(name);
        Optional<PipeFormat> concatenated = PipeFormat.ofFile(name);
        Optional<FileNamePattern> numbered = FileNamePattern.parse(given);
        picture.ifPresent(formats::add);
        if (numbered.isPresent() && picture.isPresent()) {
            return numberedFiles(numbered.get(), frame -> frame.encode(picture.get()), inputs);
        }
        if (picture.isPresent() || RouteFormat.ofFile(name).isPresent()) {
            OutputFile file = OutputFile.of(given, inputs);
            singlePictureCount++;
            return (staged, rate, piped) -> new FrameOutput.SinglePicture(given, file, staged);
        }
        PipeFormat format = concatenated.orElseThrow(() -> new UsageException("cannot tell the format of " + given
                + "; end its name in one of " + TrajectoryFormat.extensions() + ", or for frames "
                + VideoContainer.extensions() + ", .y4m, .ppm, .pgm, .jsonl"));
        if (numbered.isPresent() && (format == PipeFormat.PPM || format == PipeFormat.PGM)) {
            return numberedFiles(numbered.get(), frame -> frame.encode(format), inputs);
        }
        Path target = StagedFiles.checkTarget(given, inputs);
        return (staged, rate, piped) ->
                new FrameOutput.ConcatenatedFile(target, format, rate, staged.createFile(target));
    }

    private OutputOpener video(String name, VideoContainer container, Path target) throws IOException {
        VideoEncoder.checkAvailable(container, name);
        holdsAudio |= container.holdsAudio();
        return (staged, rate, piped) -> new FrameOutput.VideoFile(
                target, container, new VideoEncoder(container, name, staged.createFile(target), rate), staged);
    }

    private static OutputOpener numberedFiles(
            FileNamePattern names, Function<OutputFrame, byte[]> format, List<Path> inputs) throws IOException {
        Path folder = StagedFiles.checkTargetFolder(names.folder());
        for (Path input : inputs) {
            Path sameName = folder.resolve(String.valueOf(input.getFileName()));
            boolean isInput = names.matches(input) && Files.exists(sameName) && Files.isSameFile(sameName, input);
            UsageException.require(!isInput, input + " is the input; name another output");
        }
        return (staged, rate, piped) -> new FrameOutput.NumberedFiles(names, format, staged.createFolder(folder));
    }
}
