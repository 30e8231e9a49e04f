package io.meander.video;

import java.util.List;

/**
 * Where to get the audio that goes with a clip's frames.
 *
 * @param inputArguments the arguments with which ffmpeg opens the source again, up to and including its {@code -i}
 * @param codecs those of the audio tracks, by ffmpeg's names
 * @param videoStart the seconds from the source's start to its first frame
 */
public record AudioSource(List<String> inputArguments, List<String> codecs, double videoStart) {
    public static final AudioSource NONE = new AudioSource(List.of(), List.of(), 0);
}
