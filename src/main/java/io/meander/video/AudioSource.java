package io.meander.video;

import java.util.List;

/**
 * The sound that goes with a run of frames.
 *
 * @param inputArguments what ffmpeg needs to open their source again, up to and with its {@code -i}
 * @param codecs of the tracks, by ffmpeg's names
 * @param videoStart the seconds from the source's start to its first frame
 */
public record AudioSource(List<String> inputArguments, List<String> codecs, double videoStart) {
    public static final AudioSource NONE = new AudioSource(List.of(), List.of(), 0);
}
