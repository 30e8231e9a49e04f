package io.meander.stream;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The streams that someone is watching through this instance. */
@Singleton
final class Audiences {
    private final Map<String, Audience> byStream = new ConcurrentHashMap<>();

    void join(String stream, Viewer viewer) {
        byStream.compute(stream, (id, known) -> {
            Audience audience = known == null ? new Audience(id) : known;
            audience.add(viewer);
            return audience;
        });
    }

    void leave(String stream, Viewer viewer) {
        byStream.computeIfPresent(stream, (id, audience) -> audience.remove(viewer) ? audience : null);
    }

    Optional<Audience> find(String stream) {
        return Optional.ofNullable(byStream.get(stream));
    }

    Collection<Audience> all() {
        return byStream.values();
    }
}
