package io.meander.stream.subscription;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The {@link StreamFeed} of each stream that has subscribers on this instance. */
@Singleton
public final class FeedRegistry {
    private final Map<String, StreamFeed> byStream = new ConcurrentHashMap<>();

    void subscribe(String stream, StreamSubscriber subscriber) {
        byStream.compute(stream, (id, known) -> {
            StreamFeed feed = known == null ? new StreamFeed(id) : known;
            feed.add(subscriber);
            return feed;
        });
    }

    void unsubscribe(String stream, StreamSubscriber subscriber) {
        byStream.computeIfPresent(stream, (id, feed) -> feed.remove(subscriber) ? feed : null);
    }

    public Optional<StreamFeed> find(String stream) {
        return Optional.ofNullable(byStream.get(stream));
    }

    Collection<StreamFeed> all() {
        return byStream.values();
    }
}
