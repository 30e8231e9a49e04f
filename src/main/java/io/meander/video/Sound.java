package io.meander.video;

import java.util.List;

/**
 * The sound that goes with a run of frames.
 *
 * @param input what ffmpeg needs to open their source again, up to and with its {@code -i}
 * @param codecs of the tracks, by ffmpeg's names
 * @param lead the seconds from the source's start to its first frame
 */
public record Sound(List<String> input, List<String> codecs, double lead) {
    public static final Sound NONE = new Sound(List.of(), List.of(), 0);
}
