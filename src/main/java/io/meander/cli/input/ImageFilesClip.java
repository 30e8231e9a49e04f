package io.meander.cli.input;

import io.meander.cli.console.UsageException;
import io.meander.density.Picture;
import io.meander.format.image.ImageDecoder;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.NonImageFormat;
import io.meander.text.Wording;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.FrameRate;
import io.meander.video.VideoFrame;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A clip with one image file per frame. All are checked first, so a bad one fails before any work is done. */
final class ImageFilesClip implements Clip {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,30}");

    private final List<Path> files;
    private final DecodeSettings settings;
    private int count;

    ImageFilesClip(List<Path> files, DecodeSettings settings) throws IOException {
        this.files = files;
        this.settings = settings;
        for (Path file : files) {
            InputFiles.read(file, bytes -> ImageDecoder.readSize(bytes, settings.limits()));
        }
    }

    /** The files that match {@code pattern}, in the order of their numbers, which may start anywhere and have gaps. */
    static List<Path> listMatching(FileNamePattern pattern, Path given) throws IOException {
        List<Path> all = Files.isDirectory(pattern.folder()) ? listSorted(pattern.folder()) : List.of();
        List<Path> files = all.stream().filter(pattern::matches).toList();
        UsageException.require(!files.isEmpty(), given + " does not exist, nor any file numbered so; check the name");
        return files;
    }

    /** The images in {@code folder}, sorted by name with 2.png before 10.png. Other files are reported and skipped. */
    static List<Path> listImages(Path folder, PrintWriter progress) throws IOException {
        List<Path> images = new ArrayList<>();
        List<String> others = new ArrayList<>();
        String advice = "; use " + ImageFormat.NAMES;
        for (Path entry : listSorted(folder)) {
            byte[] head = InputFiles.readHead(entry, NonImageFormat.SIGNATURE_BYTES);
            if (ImageFormat.detect(head).isPresent()) {
                images.add(entry);
            } else {
                String name = Wording.quote(nameOf(entry));
                Optional<String> kind = NonImageFormat.detect(head).map(NonImageFormat::descriptionAndAdvice);
                others.add(name + ", which is " + kind.orElse("no image"));
                advice = kind.map(text -> " that Meander reads: " + name + " is " + text)
                        .orElse(advice);
            }
        }
        UsageException.require(!images.isEmpty(), folder + " is a folder that holds no image" + advice);
        others.forEach(other -> progress.println("Passing over " + other));
        return images;
    }

    private static List<Path> listSorted(Path folder) throws IOException {
        InputFiles.checkReadable(folder);
        return InputFiles.list(folder).stream()
                .filter(file -> Files.isRegularFile(file) && !nameOf(file).startsWith("."))
                .sorted(Comparator.comparing(ImageFilesClip::paddedName).thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String paddedName(Path file) {
        return NUMBER.matcher(nameOf(file))
                .replaceAll(number -> "0".repeat(30 - number.group().length()) + number.group());
    }

    @Override
    public Optional<VideoFrame> next() throws IOException {
        if (count == files.size()) {
            return Optional.empty();
        }
        Path file = files.get(count);
        byte[] bytes = InputFiles.read(file, all -> all);
        Supplier<Picture> decoding =
                () -> InputFiles.prefixErrors(file.toString(), () -> ImageDecoder.read(bytes, settings.limits()));
        return Optional.of(new VideoFrame.ImageFileFrame(bytes, decoding, rate().timeOf(count++)));
    }

    @Override
    public FrameRate rate() {
        return settings.rate().orElse(FrameRate.DEFAULT);
    }

    @Override
    public OptionalDouble duration() {
        return OptionalDouble.of(rate().timeOf(files.size()));
    }
}
