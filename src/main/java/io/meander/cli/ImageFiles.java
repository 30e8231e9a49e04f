package io.meander.cli;

import io.meander.format.ForeignKind;
import io.meander.format.ImageKind;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.Words;
import io.meander.video.Clip;
import io.meander.video.Frame;
import io.meander.video.Rate;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Image files as frames. All are checked first, so that a bad one stops the run before it begins. */
final class ImageFiles implements Clip {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,30}");

    private final List<Path> files;
    private final Limits limits;
    private final Rate rate;
    private int count;

    ImageFiles(List<Path> files, Limits limits, Rate rate) throws IOException {
        this.files = files;
        this.limits = limits;
        this.rate = rate;
        for (Path file : files) {
            InputFiles.read(file, bytes -> {
                Images.check(bytes, limits);
                return file;
            });
        }
    }

    /** The files that {@code pattern} names, by number. They may start anywhere, and have gaps. */
    static List<Path> named(Numbered pattern, Path given) throws IOException {
        List<Path> files = Files.isDirectory(pattern.folder())
                ? sorted(pattern.folder()).stream().filter(pattern::names).toList()
                : List.of();
        UsageException.require(!files.isEmpty(), given + " does not exist, nor any file numbered so; check the name");
        return files;
    }

    /** The images in {@code folder}, by name, with 2.png before 10.png. Other files are reported and passed over. */
    static List<Path> in(Path folder, PrintWriter progress) throws IOException {
        List<Path> images = new ArrayList<>();
        List<String> others = new ArrayList<>();
        String cure = "; use " + ImageKind.NAMES;
        for (Path entry : sorted(folder)) {
            if (InputFiles.isImage(entry)) {
                images.add(entry);
            } else {
                String name = Words.quote(nameOf(entry));
                Optional<String> kind = InputFiles.foreignKind(entry).map(ForeignKind::nounAndCure);
                others.add(name + ", which is " + kind.orElse("no image"));
                cure = kind.map(text -> " that Meander reads: " + name + " is " + text)
                        .orElse(cure);
            }
        }
        UsageException.require(!images.isEmpty(), folder + " is a folder that holds no image" + cure);
        others.forEach(other -> progress.println("Passing over " + other));
        return images;
    }

    private static List<Path> sorted(Path folder) throws IOException {
        InputFiles.checkReadable(folder);
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.filter(
                            file -> Files.isRegularFile(file) && !nameOf(file).startsWith("."))
                    .sorted(Comparator.comparing(ImageFiles::paddedName).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String paddedName(Path file) {
        return NUMBER.matcher(nameOf(file))
                .replaceAll(number -> "0".repeat(30 - number.group().length()) + number.group());
    }

    @Override
    public Optional<Frame> next() throws IOException {
        if (count == files.size()) {
            return Optional.empty();
        }
        Path file = files.get(count);
        byte[] bytes = InputFiles.read(file, all -> all);
        return Optional.of(new Frame.Encoded(
                bytes, () -> InputFiles.naming(file, () -> Images.read(bytes, limits)), rate.timeOf(count++)));
    }

    @Override
    public Rate rate() {
        return rate;
    }

    @Override
    public OptionalDouble duration() {
        return OptionalDouble.of(rate.timeOf(files.size()));
    }
}
