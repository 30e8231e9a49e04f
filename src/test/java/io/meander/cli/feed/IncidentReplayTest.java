package io.meander.cli.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException.Code;
import io.meander.density.PointEvent;
import io.meander.format.incident.Incident;
import io.meander.format.incident.IncidentTable;
import io.meander.format.json.Json;
import io.meander.format.update.ObservationJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentReplayTest {
    private static final double START = 1_750_000_000;

    private final Random random = new Random(3);

    /** One at the start, and the others within a day, in no order. */
    private final List<Incident> rows = IntStream.range(0, 500)
            .mapToObj(i -> new Incident(
                    i, i, random.nextDouble(), START + (i == 7 ? 0 : random.nextInt(86_400)), "\u00E9\"", 1 + i % 3))
            .toList();

    private final List<List<PointEvent>> updates = new ArrayList<>();
    private double now;

    private void play(double speedUp, int maxEvents, int maxBytes) throws Exception {
        UpdateFeed.UpdateSink sink = update -> {
            assertThat(update.length).isLessThanOrEqualTo(maxBytes);
            List<PointEvent> events =
                    ObservationJson.readEvents(Json.readObject(update, Code.BAD_UPDATE), Optional.empty(), 0);
            assertThat(events).hasSizeBetween(1, maxEvents);
            assertThat(events).allMatch(event -> speedUp == 0 || event.time() - START <= now, "not early");
            assertThat(events)
                    .allMatch(event -> speedUp == 0 || now - (event.time() - START) < speedUp / 10, "nor late");
            updates.add(events);
        };
        new IncidentReplay(new IncidentTable(rows, false, "", List.of(), List.of()), speedUp, maxEvents)
                .play(sink, maxBytes, seconds -> now = seconds);
    }

    @ParameterizedTest
    @CsvSource({
        "0,     1000, 1000000, 1,   1",
        "0,     120,  1000000, 5,   5",
        "0,     1000, 5000,    9,   13",
        "1,     1000, 1000000, 490, 500",
        "36000, 1000, 1000000, 22,  24",
        "36000, 10,   1000000, 50,  74"
    })
    void everyRowGoesOnceInOrderOnTimeAndWithinTheLimits(
            double speedUp, int maxEvents, int maxBytes, int fewest, int most) throws Exception {
        play(speedUp, maxEvents, maxBytes);

        assertThat(updates).hasSizeBetween(fewest, most);
        assertThat(updates.stream().flatMap(List::stream))
                .containsExactlyElementsOf(rows.stream()
                        .map(row -> new PointEvent(row.x(), row.y(), row.time(), row.weight()))
                        .sorted(Comparator.comparingDouble(PointEvent::time))
                        .toList());
    }
}
