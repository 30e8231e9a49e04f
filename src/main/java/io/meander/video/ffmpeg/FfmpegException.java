package io.meander.video.ffmpeg;

import java.io.IOException;

/** A failure of ffmpeg's own, for which neither the input nor the disk is to blame. */
public final class FfmpegException extends IOException {
    private static final long serialVersionUID = 1L;

    FfmpegException(String message) {
        super(message);
    }
}
