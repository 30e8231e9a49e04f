/**
 * Opens the input that a command names, and detects whether it is an image, a sequence of images, a video or a table.
 * Start with {@link io.meander.cli.input.InputData}.
 */
@NullMarked
package io.meander.cli.input;

import org.jspecify.annotations.NullMarked;
