/**
 * Moving pictures into and out of the program. Codecs and containers are left to ffmpeg, which runs as a child process
 * and exchanges raw frames, each with its time, over a pipe. Plain runs of images need no ffmpeg.
 */
@NullMarked
package io.meander.video;

import org.jspecify.annotations.NullMarked;
