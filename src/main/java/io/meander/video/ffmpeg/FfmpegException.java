package io.meander.video.ffmpeg;

import java.io.IOException;

/** A failure of ffmpeg itself, caused by neither the input nor the disk. */
public final class FfmpegException extends IOException {
    private static final long serialVersionUID = 1L;

    FfmpegException(String message) {
        super(message);
    }
}
