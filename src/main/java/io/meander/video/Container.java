package io.meander.video;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The video files that are written, by their extensions. */
public enum Container {
    MP4(Codec.H264, "-f mp4 -movflags +faststart", "aac|mp3|e?ac3|alac", "aac"),
    M4V(Codec.H264, "-f mp4 -movflags +faststart", "aac|e?ac3|alac", "aac"),
    MOV(Codec.H264, "-f mov -movflags +faststart", "aac|mp3|e?ac3|alac|pcm_[sf]\\d+[lb]e", "aac"),
    MKV(Codec.H264, "-f matroska", ".*", "aac"),
    WEBM(Codec.VP9, "-f webm", "opus|vorbis", "libopus"),
    AVI(Codec.MPEG4, "-f avi", "mp[23]|ac3|pcm_s16le", "pcm_s16le"),
    TS(Codec.H264, "-f mpegts", "aac|mp[23]|e?ac3", "aac"),
    FLV(Codec.H264, "-f flv", "aac", "aac"),
    GIF(Codec.GIF, "-f gif", "", ""),
    APNG(Codec.APNG, "-f apng -plays 0", "", "");

    /** Fine enough for frames at any times. It is also the least that ffmpeg gives an MP4. */
    private static final int FEWEST_TICKS = 10_000;

    final Codec codec;
    final String flags;
    private final String keptSounds;
    private final String soundEncoder;

    /** @param keptSounds a pattern for the codecs of sound that its players know */
    Container(Codec codec, String flags, String keptSounds, String soundEncoder) {
        this.codec = codec;
        this.flags = flags;
        this.keptSounds = keptSounds;
        this.soundEncoder = soundEncoder;
    }

    public static Optional<Container> ofFile(String name) {
        return Arrays.stream(values())
                .filter(container -> name.toLowerCase(Locale.ROOT).endsWith(container.extension()))
                .findFirst();
    }

    /** As a message lists them. */
    public static String extensions() {
        return Arrays.stream(values()).map(Container::extension).collect(Collectors.joining(", "));
    }

    private String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    public boolean holdsSound() {
        return !soundEncoder.isEmpty();
    }

    /** ffmpeg's encoder for a track that comes in {@code sound}. */
    String encoderFor(String sound, boolean mayCopy) {
        return mayCopy && sound.matches(keptSounds) ? "copy" : soundEncoder;
    }

    /** The ticks on which its frames can lie. Where it has the choice, all frames at {@code rate} lie on one. */
    Rate clock(Rate rate) {
        int ticks = rate.frames();
        while (ticks < FEWEST_TICKS) {
            ticks *= 2;
        }
        return switch (this) {
            case AVI -> rate;
            case GIF -> new Rate(100, 1);
            default -> new Rate(ticks, 1);
        };
    }
}
