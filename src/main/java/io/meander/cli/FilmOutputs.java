package io.meander.cli;

import io.meander.format.OutputFormat;
import io.meander.format.RouteFormat;
import io.meander.video.Container;
import io.meander.video.Encoder;
import io.meander.video.Rate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Where frames are to go, told from the names after {@code -o}. All is checked, and nothing is written yet. */
final class FilmOutputs {
    static final Path STANDARD_OUTPUT = Path.of("-");

    private final List<Opener> openers = new ArrayList<>();
    private final List<OutputFormat> formats = new ArrayList<>();
    private int singles;
    private boolean holdsSound;
    private boolean hasPipe;

    @FunctionalInterface
    private interface Opener {
        Reel open(Drafts drafts, Rate rate, PipeFormat piped) throws IOException;
    }

    /** None of {@code given} may be among {@code inputs}. */
    FilmOutputs(List<Path> given, List<Path> inputs) throws IOException {
        for (Path output : new LinkedHashSet<>(given)) {
            openers.add(opener(output, inputs));
        }
    }

    /** Whether each is a file for one picture. */
    boolean areSingle() {
        return singles == openers.size();
    }

    boolean holdSound() {
        return holdsSound;
    }

    boolean includeStandardOutput() {
        return hasPipe;
    }

    /** Those of the files that hold one picture each. */
    List<OutputFormat> formats() {
        return formats;
    }

    List<Reel> open(Drafts drafts, Rate rate, PipeFormat piped) throws IOException {
        List<Reel> reels = new ArrayList<>();
        for (Opener opener : openers) {
            reels.add(opener.open(drafts, rate, piped));
        }
        return reels;
    }

    private Opener opener(Path given, List<Path> inputs) throws IOException {
        if (given.equals(STANDARD_OUTPUT)) {
            hasPipe = true;
            return (drafts, rate, piped) -> new Reel.Pipe(piped, rate);
        }
        String name = given.toString();
        Optional<Container> container = Container.ofFile(name);
        if (container.isPresent()) {
            return video(name, container.get(), Drafts.target(given, inputs));
        }
        Optional<OutputFormat> picture = OutputFormat.ofFile(name);
        Optional<PipeFormat> run = PipeFormat.ofFile(name);
        Optional<Numbered> numbered = Numbered.of(given);
        picture.ifPresent(formats::add);
        if (numbered.isPresent() && picture.isPresent()) {
            return series(numbered.get(), cel -> cel.in(picture.get()), inputs);
        }
        if (picture.isPresent() || RouteFormat.ofFile(name).isPresent()) {
            OutputFile file = OutputFile.of(given, inputs);
            singles++;
            return (drafts, rate, piped) -> new Reel.Single(given, file, drafts);
        }
        PipeFormat format = run.orElseThrow(() -> new UsageException("cannot tell the format of " + given
                + "; end its name in one of " + OutputFormat.extensions() + ", or for frames "
                + Container.extensions() + ", .y4m, .ppm, .pgm, .jsonl"));
        if (numbered.isPresent() && (format == PipeFormat.PPM || format == PipeFormat.PGM)) {
            return series(numbered.get(), cel -> format.write(cel, cel), inputs);
        }
        Path target = Drafts.target(given, inputs);
        return (drafts, rate, piped) -> new Reel.Run(target, format, rate, drafts.file(target));
    }

    private Opener video(String name, Container container, Path target) throws IOException {
        Encoder.check(container, name);
        holdsSound |= container.holdsSound();
        return (drafts, rate, piped) ->
                new Reel.Video(target, container, new Encoder(container, name, drafts.file(target), rate), drafts);
    }

    private static Opener series(Numbered names, Function<Cel, byte[]> format, List<Path> inputs) throws IOException {
        Path folder = Drafts.targetFolder(names.folder());
        for (Path input : inputs) {
            Path namesake = folder.resolve(String.valueOf(input.getFileName()));
            UsageException.require(
                    !names.names(input) || !Files.exists(namesake) || !Files.isSameFile(namesake, input),
                    input + " is the input; name another output");
        }
        return (drafts, rate, piped) -> new Reel.Series(names, format, drafts.folder(folder));
    }
}
