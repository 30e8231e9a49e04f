/**
 * Decodes and encodes video with ffmpeg, which runs as a child process and exchanges raw frames and their timestamps
 * over a pipe. Start with {@link io.meander.video.ffmpeg.VideoDecoder} and
 * {@link io.meander.video.ffmpeg.VideoEncoder}.
 */
@NullMarked
package io.meander.video.ffmpeg;

import org.jspecify.annotations.NullMarked;
