package io.meander.video;

import io.meander.engine.InputLimits;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What is wanted of a video.
 *
 * @param width of a box that the frames are to fit, in their own proportions
 * @param height likewise
 * @param rate at which frames are dropped or repeated. Without it, each comes once
 */
public record DecodeSettings(
        InputLimits limits, OptionalInt width, OptionalInt height, Optional<FrameRate> rate, boolean withAudio) {}
