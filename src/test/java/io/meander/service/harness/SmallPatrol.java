package io.meander.service.harness;

import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.RecordMetadata;

/** A small patrol of two sorties, as updates to a stream. */
public final class SmallPatrol {
    private SmallPatrol() {}

    public static void start(KafkaTestClient client, String stream) throws InterruptedException, ExecutionException {
        client.sendJson(stream, """
                {'type': 'spec', 'points': 512, 'patrol': {
                  'base': {'lon': 8, 'lat': 47}, 'speed': 15, 'duration': 1800, 'endurance': 1000, 'bandwidth': 150,
                  'area': {'type': 'Polygon', 'coordinates': [[[7.98, 46.99], [8.02, 46.99], [8, 47.02], [7.98, 46.99]]]}}}
                """);
        client.sendJson(stream, """
                {'type': 'events', 'events': [
                  {'lon': 8.006, 'lat': 46.995, 'time': '2025-06-01T12:00:00Z'},
                  {'lon': 7.998, 'lat': 47.008, 'time': '2025-06-01T12:00:00Z'}]}
                """);
    }

    /** Sends a position south of the area. */
    public static RecordMetadata reportOutsideArea(KafkaTestClient client, String stream)
            throws InterruptedException, ExecutionException {
        return client.sendJson(
                stream,
                "{'type': 'position', 'lon': 8, 'lat': 46.988, 'heading': 90, 'speed': 10, 'time': '2025-06-01T12:02:00Z'}");
    }
}
