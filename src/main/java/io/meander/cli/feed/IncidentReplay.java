package io.meander.cli.feed;

import io.meander.format.incident.EventUpdateWriter;
import io.meander.format.incident.Incident;
import io.meander.format.incident.IncidentTable;
import io.meander.text.Wording;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * Plays a table's incidents as updates, oldest first.
 *
 * @param speedUp event time divided by real time; every row then needs a time. 0 sends all rows at once
 * @param maxEvents the most events in one update
 */
public record IncidentReplay(IncidentTable incidents, double speedUp, int maxEvents) implements UpdateFeed {
    /** Rows due within this much real time share an update. Less floods the broker; more looks jerky. */
    private static final double TICK_SECONDS = 0.1;

    @Override
    public String play(UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
        play(sink, maxBytes, Pacer.start(speedUp));
        return Wording.count(incidents.rows().size(), "event");
    }

    /** No row is sent before its time, and no update is larger than {@code maxBytes} unless a single row is. */
    void play(UpdateSink sink, int maxBytes, Pacer pacer) throws IOException, InterruptedException {
        List<Incident> rows = incidents.rows().stream()
                .sorted(Comparator.comparingDouble(Incident::time))
                .toList();
        for (int first = 0; first < rows.size(); ) {
            int end = speedUp == 0 ? rows.size() : endOfTick(rows, first);
            if (speedUp > 0) {
                pacer.await(rows.get(end - 1).time() - rows.get(0).time());
            }
            while (first < end) {
                EventUpdateWriter.EncodedEvents batch = EventUpdateWriter.firstBatch(
                        rows.subList(first, end), incidents.isGeographic(), maxEvents, maxBytes);
                sink.accept(batch.update());
                first += batch.count();
            }
        }
    }

    private int endOfTick(List<Incident> rows, int first) {
        int end = first + 1;
        while (end < rows.size() && rows.get(end).time() - rows.get(first).time() < TICK_SECONDS * speedUp) {
            end++;
        }
        return end;
    }
}
