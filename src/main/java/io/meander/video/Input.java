package io.meander.video;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Something for ffmpeg to open.
 *
 * @param name for messages
 * @param options those that go before {@code -i}
 */
public record Input(Kind kind, String name, String url, List<String> options) {
    /** The formats whose input is no file, but the name or number of a device, or a graph of filters. */
    private static final Set<String> DEVICES = Set.of(
            "android_camera",
            "avfoundation",
            "decklink",
            "dshow",
            "fbdev",
            "gdigrab",
            "iec61883",
            "kmsgrab",
            "lavfi",
            "libdc1394",
            "v4l2",
            "vfwcap",
            "video4linux2",
            "x11grab");

    private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+]+://.*");

    /** With the extension of a still image, ffmpeg takes a name that has one of these signs for a pattern. */
    private static final Pattern PATTERN = Pattern.compile("(?is).*[%*?{].*\\.(bmp|dds|dpx|exr|hdr|j2[ck]|jls|jp2|jpc"
            + "|jpe?g|jps|jxl|mng|mpo|p[abfghnp]m|pcd|pcx|pi[cx]|png|qoi|ras|sgi|svgz?|tga|tiff?|webp|x[bp]m|xwd)");

    public enum Kind {
        FILE,
        PIPE,
        DEVICE,
        NETWORK
    }

    public static boolean isDevice(String format) {
        return DEVICES.contains(format);
    }

    public static boolean isUrl(String text) {
        return URL.matcher(text).matches();
    }

    /** Without a {@code format}, ffmpeg tells it from the bytes. */
    public static Input ofFile(Path file, String name, Optional<String> format) {
        String url = Ffmpeg.url(file);
        boolean mimicsPattern = format.isEmpty() && PATTERN.matcher(url).matches();
        return new Input(
                Kind.FILE, name, url, mimicsPattern ? List.of("-f", "image2", "-pattern_type", "none") : flag(format));
    }

    /** Raw video says all in its header, so that ffmpeg need not study a few frames before it passes on the first. */
    public static Input ofPipe(String name, Optional<String> format) {
        Input pipe = new Input(Kind.PIPE, name, "pipe:0", flag(format));
        return format.filter(Set.of("yuv4mpegpipe", "rawvideo")::contains).isPresent()
                ? pipe.with(List.of("-probesize", "32", "-threads", "1"))
                : pipe;
    }

    /** A graph of filters would run as fast as it can, and is held to the pace of a camera. */
    public static Input ofDevice(String device, String format) {
        Input input = new Input(Kind.DEVICE, device, device, flag(Optional.of(format)));
        return input.with(format.equals("lavfi") ? List.of("-re") : List.of("-thread_type", "slice"));
    }

    /** Threads that work on several frames at once would delay each. Over UDP, RTSP loses parts of large frames. */
    public static Input ofUrl(String url, Optional<String> format) {
        return new Input(Kind.NETWORK, Secrets.hide(url), url, flag(format))
                .with(List.of("-thread_type", "slice"))
                .with(url.matches("rtsps?:.*") ? List.of("-rtsp_flags", "prefer_tcp") : List.of());
    }

    private static List<String> flag(Optional<String> format) {
        return format.map(name -> List.of("-f", name)).orElse(List.of());
    }

    /** Of an option that is given twice, the later counts. */
    public Input with(List<String> more) {
        List<String> all = new ArrayList<>(options);
        all.addAll(more);
        return new Input(kind, name, url, List.copyOf(all));
    }

    /** The same, from a copy of a pipe. */
    Input copiedTo(Path file) {
        return new Input(Kind.FILE, name, Ffmpeg.url(file), options);
    }

    List<String> words() {
        return with(List.of("-i", url)).options;
    }

    /** One of ffmpeg's errors, as it may be shown. */
    String tidy(String complaint) {
        return Secrets.hide(complaint.replace(url + ": ", "").replace(url, name), url);
    }
}
