/**
 * The updates that {@code send} and {@code demo} play at a given pace: an input's frames or incidents, or the built-in
 * animation and patrol, whose classes are named {@code Demo*}. Start with {@link io.meander.cli.feed.UpdateFeed}.
 */
@NullMarked
package io.meander.cli.feed;

import org.jspecify.annotations.NullMarked;
