@NullMarked
package io.meander.video.ffmpeg;

import org.jspecify.annotations.NullMarked;
