package io.meander.video.ffmpeg;

import io.meander.text.Wording;
import io.meander.video.FrameRate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The containers that can be written. Each is named after its file extension. */
public enum VideoContainer {
    MP4(VideoCodec.H264, "-f mp4 -movflags +faststart", "aac|mp3|e?ac3|alac", "aac"),
    M4V(VideoCodec.H264, "-f mp4 -movflags +faststart", "aac|e?ac3|alac", "aac"),
    MOV(VideoCodec.H264, "-f mov -movflags +faststart", "aac|mp3|e?ac3|alac|pcm_[sf]\\d+[lb]e", "aac"),
    MKV(VideoCodec.H264, "-f matroska", ".*", "aac"),
    WEBM(VideoCodec.VP9, "-f webm", "opus|vorbis", "libopus"),
    AVI(VideoCodec.MPEG4, "-f avi", "mp[23]|ac3|pcm_s16le", "pcm_s16le"),
    TS(VideoCodec.H264, "-f mpegts", "aac|mp[23]|e?ac3", "aac"),
    FLV(VideoCodec.H264, "-f flv", "aac", "aac"),
    GIF(VideoCodec.GIF, "-f gif", "", ""),
    APNG(VideoCodec.APNG, "-f apng -plays 0", "", "");

    /** Fine enough for frames at arbitrary times. It is also the least that ffmpeg gives an MP4. */
    private static final int MIN_TICKS_PER_SECOND = 10_000;

    final VideoCodec codec;
    final String flags;
    private final String copyableAudio;
    private final String audioEncoder;

    /** @param copyableAudio a regular expression for the audio codecs that this container's players support */
    VideoContainer(VideoCodec codec, String flags, String copyableAudio, String audioEncoder) {
        this.codec = codec;
        this.flags = flags;
        this.copyableAudio = copyableAudio;
        this.audioEncoder = audioEncoder;
    }

    public static Optional<VideoContainer> ofFile(String name) {
        return Arrays.stream(values())
                .filter(container -> name.toLowerCase(Locale.ROOT).endsWith("." + Wording.nameOf(container)))
                .findFirst();
    }

    /** All extensions, as a list for a message. */
    public static String extensions() {
        return Arrays.stream(values()).map(Wording::nameOf).collect(Collectors.joining(", .", ".", ""));
    }

    public boolean holdsAudio() {
        return !audioEncoder.isEmpty();
    }

    /** ffmpeg's encoder for an audio track in {@code audioCodec}: "copy" if that is allowed and supported. */
    String audioEncoderFor(String audioCodec, boolean mayCopy) {
        return mayCopy && audioCodec.matches(copyableAudio) ? "copy" : audioEncoder;
    }

    /** The resolution of timestamps in this container. Where it can be chosen, it is a multiple of {@code rate}. */
    FrameRate tickRate(FrameRate rate) {
        int ticks = rate.frames();
        while (ticks < MIN_TICKS_PER_SECOND) {
            ticks *= 2;
        }
        return switch (this) {
            case AVI -> rate;
            case GIF -> new FrameRate(100, 1);
            default -> new FrameRate(ticks, 1);
        };
    }
}
