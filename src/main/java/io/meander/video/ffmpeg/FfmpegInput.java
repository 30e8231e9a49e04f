package io.meander.video.ffmpeg;

import io.meander.video.UrlSecrets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A file, pipe, device or URL for ffmpeg. {@code name} is for messages; {@code options} precede {@code -i}. */
public record FfmpegInput(Medium kind, String name, String url, List<String> options) {
    /** The ffmpeg formats whose input is a device's name or number, or a filter graph, rather than a file. */
    private static final Pattern DEVICES = Pattern.compile("android_camera|avfoundation|decklink|dshow|fbdev|gdigrab"
            + "|iec61883|kmsgrab|lavfi|libdc1394|v4l2|vfwcap|video4linux2|x11grab");

    private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+]+://.*");

    /** ffmpeg reads a name as a pattern if it has the extension of a still image and one of these characters. */
    private static final Pattern LOOKS_LIKE_PATTERN = Pattern.compile(
            "(?is).*[%*?{].*\\.(bmp|dds|dpx|exr|hdr|j2[ck]|jls|jp2|jpc"
                    + "|jpe?g|jps|jxl|mng|mpo|p[abfghnp]m|pcd|pcx|pi[cx]|png|qoi|ras|sgi|svgz?|tga|tiff?|webp|x[bp]m|xwd)");

    public enum Medium {
        FILE,
        PIPE,
        DEVICE,
        NETWORK
    }

    public static boolean isDevice(String format) {
        return DEVICES.matcher(format).matches();
    }

    public static boolean isUrl(String text) {
        return URL.matcher(text).matches();
    }

    /** Without a {@code format}, ffmpeg detects it from the bytes. */
    public static FfmpegInput ofFile(Path file, String name, Optional<String> format) {
        String url = FfmpegProcess.url(file);
        if (format.isEmpty() && LOOKS_LIKE_PATTERN.matcher(url).matches()) {
            return new FfmpegInput(Medium.FILE, name, url, List.of("-f", "image2", "-pattern_type", "none"));
        }
        return new FfmpegInput(Medium.FILE, name, url, formatOption(format));
    }

    /** Raw video needs no probing, which would hold back the first frame until several have come. */
    public static FfmpegInput ofPipe(String name, Optional<String> format) {
        FfmpegInput pipe = new FfmpegInput(Medium.PIPE, name, "pipe:0", formatOption(format));
        return format.filter(Set.of("yuv4mpegpipe", "rawvideo")::contains).isPresent()
                ? pipe.withOptions(List.of("-probesize", "32", "-threads", "1"))
                : pipe;
    }

    /** A filter graph ({@code lavfi}) would run as fast as it can, so it is slowed to real time. */
    public static FfmpegInput ofDevice(String device, String format) {
        FfmpegInput input = new FfmpegInput(Medium.DEVICE, device, device, formatOption(Optional.of(format)));
        return input.withOptions(format.equals("lavfi") ? List.of("-re") : List.of("-thread_type", "slice"));
    }

    /** Uses slice threads, as frame threads add delay, and RTSP over TCP, as UDP loses parts of large frames. */
    public static FfmpegInput ofUrl(String url, Optional<String> format) {
        return new FfmpegInput(Medium.NETWORK, UrlSecrets.redact(url), url, formatOption(format))
                .withOptions(List.of("-thread_type", "slice"))
                .withOptions(url.matches("rtsps?:.*") ? List.of("-rtsp_flags", "prefer_tcp") : List.of());
    }

    private static List<String> formatOption(Optional<String> format) {
        return format.map(name -> List.of("-f", name)).orElse(List.of());
    }

    /** Appends options. If one is given twice, the later wins. */
    public FfmpegInput withOptions(List<String> more) {
        List<String> all = new ArrayList<>(options);
        all.addAll(more);
        return new FfmpegInput(kind, name, url, List.copyOf(all));
    }

    /** The same input, read from a file that holds a copy of the pipe. */
    FfmpegInput copiedTo(Path file) {
        return new FfmpegInput(Medium.FILE, name, FfmpegProcess.url(file), options);
    }

    List<String> arguments() {
        return withOptions(List.of("-i", url)).options;
    }

    /** Makes one of ffmpeg's errors fit to show: with the user's name for the input, and without secrets. */
    String sanitize(String error) {
        return UrlSecrets.redact(error.replace(url + ": ", "").replace(url, name), url);
    }
}
