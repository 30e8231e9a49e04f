package io.meander.cli;

import io.meander.format.ForeignKind;
import io.meander.format.ImageKind;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Image files as frames, sent as they are. All are checked first, so that a bad one stops the run before it begins. */
final class ImageFiles implements Frames {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,30}");

    private final List<Path> files;

    ImageFiles(List<Path> files, Limits limits) throws IOException {
        this.files = files;
        for (Path file : files) {
            InputFiles.read(file, bytes -> {
                Images.check(bytes, limits);
                return file;
            });
        }
    }

    /** The images in {@code folder}, by name, with 2.png before 10.png. Other files are reported and passed over. */
    static ImageFiles in(Path folder, Limits limits, PrintWriter progress) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(
                            file -> Files.isRegularFile(file) && !nameOf(file).startsWith("."))
                    .sorted(Comparator.comparing(ImageFiles::paddedName).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
        List<Path> images = new ArrayList<>();
        List<String> others = new ArrayList<>();
        String cure = "; use " + ImageKind.NAMES;
        for (Path entry : entries) {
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
        UsageException.require(!images.isEmpty(), folder + " holds no image" + cure);
        others.forEach(other -> progress.println("Passing over " + other));
        return new ImageFiles(images, limits);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String paddedName(Path file) {
        return NUMBER.matcher(nameOf(file))
                .replaceAll(number -> "0".repeat(30 - number.group().length()) + number.group());
    }

    @Override
    public void play(Sink sink) throws IOException, InterruptedException {
        for (Path file : files) {
            sink.accept(InputFiles.read(file, bytes -> bytes));
        }
    }
}
