package io.meander.video.ffmpeg;

import io.meander.density.PictureFactory;
import io.meander.engine.InputLimits;
import io.meander.video.VideoFrame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads frames with their timestamps from one pipe. No simple output format of ffmpeg has both, so its {@code tee}
 * interleaves two: a line of {@code framecrc} about each frame, then the frame as {@code rawvideo}.
 *
 * <pre>
 * #dimensions 0: 640x480
 * 0,      40000,      40000,    40000,  1228800, 0x4f6c09dd      stream, dts, pts, duration, bytes, checksum
 * </pre>
 */
final class RawFrameReader {
    /**
     * The output is in colour, since ffmpeg's grey is a luma that weighs green most, unlike Meander's. It uses one
     * thread, since with more even the raw encoder holds each frame back until the next.
     */
    static final String FLAGS = "-enc_time_base 1:1000000 -threads 1 -c:v rawvideo -pix_fmt bgra"
            + " -f tee [f=framecrc:flush_packets=1]pipe:1|[f=rawvideo:flush_packets=1]pipe:1";

    private static final Pattern SIZE = Pattern.compile("#dimensions 0: (\\d{1,9})x(\\d{1,9})$");
    private static final Pattern PACKET = Pattern.compile("0, *-?\\d+, *(-?\\d{1,18}),");

    private final InputStream in;
    private final InputLimits limits;
    private int width;
    private int height;
    private double videoStart = Double.NaN;

    RawFrameReader(InputStream in, InputLimits limits) {
        this.in = in;
        this.limits = limits;
    }

    /** The seconds from the source's start to its first frame. */
    double videoStart() {
        return videoStart;
    }

    /** The next frame, or empty if the pipe ends, even within a frame. ffmpeg's exit code then gives the reason. */
    Optional<VideoFrame> next() throws IOException {
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            Matcher found = SIZE.matcher(line);
            if (found.lookingAt()) {
                width = Integer.parseInt(found.group(1));
                height = Integer.parseInt(found.group(2));
                limits.checkPixels("the video", width, height);
            } else if (found.usePattern(PACKET).lookingAt()) {
                return readPixels(Long.parseLong(found.group(1)) / 1e6);
            }
        }
        return Optional.empty();
    }

    private Optional<VideoFrame> readPixels(double time) throws IOException {
        videoStart = Double.isNaN(videoStart) ? time : videoStart;
        int[] argb = new int[width * height];
        ByteBuffer row = ByteBuffer.allocate(Integer.BYTES * width).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < argb.length; at += width) {
            if (in.readNBytes(row.array(), 0, row.capacity()) < row.capacity()) {
                return Optional.empty();
            }
            row.asIntBuffer().get(argb, at, width);
        }
        return Optional.of(
                new VideoFrame.DecodedFrame(PictureFactory.ofColors(width, height, argb, null), time - videoStart));
    }

    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
            line.append((char) next);
        }
        return line.toString();
    }
}
