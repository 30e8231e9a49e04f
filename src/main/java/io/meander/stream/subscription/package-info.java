/**
 * Pushes a stream's committed specs, results and rejections to its subscribers, whichever instance owns the stream.
 * Start at {@link io.meander.stream.subscription.SubscriptionService}.
 */
@NullMarked
package io.meander.stream.subscription;

import org.jspecify.annotations.NullMarked;
