/**
 * Frames, frame rates and clips, and the parts of video input and output that need no ffmpeg: concatenated images and
 * YUV4MPEG. Start with {@link io.meander.video.Clip}.
 */
@NullMarked
package io.meander.video;

import org.jspecify.annotations.NullMarked;
