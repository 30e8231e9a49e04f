/**
 * Plays frames or incidents as a stream's updates, at a given pace, for {@code send} and {@code demo}. Start with
 * {@link io.meander.cli.feed.UpdateFeed}.
 */
@NullMarked
package io.meander.cli.feed;

import org.jspecify.annotations.NullMarked;
