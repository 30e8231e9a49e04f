package io.meander.cli.demo;

import io.meander.format.message.ResultMessage;
import io.meander.stream.kafka.TrajectoryReceiver;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Reads a stream's new routes from Kafka, as a vehicle's own software would. */
public record RouteReceiver(TrajectoryReceiver receiver) implements DemoPatrol.RouteSupplier {
    /** A route that takes longer will not come: the position was rejected, or someone has closed the stream. */
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    @Override
    public Optional<PublishedRoute> awaitRoute(double time) throws IOException {
        for (long began = System.nanoTime(); System.nanoTime() - began < TIMEOUT.toNanos(); ) {
            Optional<PublishedRoute> route = receiver.next(Duration.ofSeconds(1))
                    .map(ResultMessage::read)
                    .flatMap(PublishedRoute::of)
                    .filter(published -> published.start() >= time);
            if (route.isPresent()) {
                return route;
            }
        }
        return Optional.empty();
    }
}
