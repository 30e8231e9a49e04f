/** Plays an input's frames or incidents as a stream's updates, at a given pace. Start with {@code UpdateFeed}. */
@NullMarked
package io.meander.cli.feed;

import org.jspecify.annotations.NullMarked;
