package io.meander.video;

import io.meander.engine.InputLimits;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a video is to be decoded.
 *
 * @param width of a box that the frames are scaled to fit, keeping their aspect ratio
 * @param height of that box
 * @param rate a rate to keep by dropping or repeating frames. If empty, each frame comes once
 */
public record DecodeSettings(
        InputLimits limits, OptionalInt width, OptionalInt height, Optional<FrameRate> rate, boolean withAudio) {}
