package io.meander.video.ffmpeg;

import io.meander.video.FrameRate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses an input's format, duration, audio tracks and frame rate from ffmpeg's log, up to the line of the filter
 * {@code showinfo}. ffprobe would have to open the input a second time, which a pipe or a camera does not allow.
 */
final class VideoInfoParser implements Consumer<String> {
    private static final Pattern FORMAT = Pattern.compile("\\[info] Input #0, (\\S+), from ");
    private static final Pattern DURATION = Pattern.compile("\\[info] {3}Duration: (\\d+):(\\d+):(\\d+\\.\\d+)");
    private static final Pattern AUDIO = Pattern.compile("\\[info] {3,5}Stream #0:(\\d{1,9})\\S*: Audio: (\\w+)");
    private static final Pattern TILES = Pattern.compile("\\[info] {3}Stream group #0:\\S*: Tile Grid:");
    private static final Pattern RATE =
            Pattern.compile("\\[Parsed_showinfo.* config in time_base: .*frame_rate: (\\d{1,9})/(\\d{1,9})");

    /** A higher rate is only the time base of a file that has no fixed frame rate. */
    private static final int MAX_FPS = 500;

    private final CountDownLatch complete = new CountDownLatch(1);
    private final SortedMap<Integer, String> audioCodecs = new TreeMap<>();
    private boolean isPastInput;
    private boolean isTiled;
    private String format = "";
    private OptionalDouble duration = OptionalDouble.empty();
    private FrameRate rate = FrameRate.DEFAULT;

    /** {@code isTiled} marks a HEIC or AVIF photo, which ffmpeg from release 7 on opens as a stream per tile. */
    record VideoInfo(
            String format, OptionalDouble duration, List<String> audioCodecs, FrameRate rate, boolean isTiled) {}

    @Override
    public synchronized void accept(String line) {
        isPastInput |= line.startsWith("[info] Stream mapping:") || line.startsWith("[info] Output #");
        Matcher found = RATE.matcher(line);
        if (isPastInput) {
            if (complete.getCount() > 0 && found.lookingAt()) {
                int frames = Integer.parseInt(found.group(1));
                int seconds = Integer.parseInt(found.group(2));
                rate = frames > 0 && frames <= (long) MAX_FPS * seconds ? new FrameRate(frames, seconds) : rate;
                complete.countDown();
            }
        } else if (found.usePattern(FORMAT).lookingAt()) {
            format = found.group(1);
        } else if (found.usePattern(AUDIO).lookingAt()) {
            audioCodecs.put(Integer.parseInt(found.group(1)), found.group(2));
        } else if (found.usePattern(TILES).lookingAt()) {
            isTiled = true;
        } else if (found.usePattern(DURATION).lookingAt()) {
            double minutes = 60 * Double.parseDouble(found.group(1)) + Double.parseDouble(found.group(2));
            duration = OptionalDouble.of(60 * minutes + Double.parseDouble(found.group(3)));
        }
    }

    /** Call this after the first frame. ffmpeg has logged everything by then, but the log may still be unread. */
    VideoInfo info() throws InterruptedException {
        boolean hasRate = complete.await(10, TimeUnit.SECONDS);
        synchronized (this) {
            return new VideoInfo(
                    format, duration, List.copyOf(audioCodecs.values()), hasRate ? rate : FrameRate.DEFAULT, isTiled);
        }
    }
}
