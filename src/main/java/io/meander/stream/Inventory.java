package io.meander.stream;

import io.meander.InputException;
import io.meander.format.Message;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Compares the catalogue of newly assigned partitions with their stored states, which are the truth. An entry is made
 * anew if it is behind, as after a crash, or missing, as for a stream from a release without a catalogue.
 */
@Singleton
final class Inventory {
    /** For each question to the broker. The process ends if one fails, so this is as long as a consumer's default. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Catalogue catalogue;
    private final Archive archive;
    private final LiveStreams live;

    Inventory(Catalogue catalogue, Archive archive, LiveStreams live) {
        this.catalogue = catalogue;
        this.archive = archive;
        this.live = live;
    }

    /** Afterwards this instance answers for the streams of {@code partitions}. */
    void take(Collection<Integer> partitions, Collection<ConsumerRecord<String, byte[]>> states) {
        Map<String, Entry> listed = new HashMap<>();
        catalogue
                .read(partitions, Deadline.after(PATIENCE))
                .forEach(entry -> listed.put(entry.summary().stream(), entry));
        for (ConsumerRecord<String, byte[]> state : states) {
            Entry entry = listed.remove(state.key());
            if (entry != null && entry.state().equals(Address.of(state))) {
                live.adopt(entry, true);
            } else {
                live.adopt(describe(state), false);
            }
        }
        listed.values().forEach(live::strike);
        live.hold(partitions);
    }

    private Entry describe(ConsumerRecord<String, byte[]> record) {
        String stream = record.key();
        Address address = Address.of(record);
        StreamState state = StreamState.NEW;
        try {
            state = StreamState.fromBytes(record.value());
            Optional<ConsumerRecord<String, byte[]>> last = state.revision() == 0
                    ? Optional.empty()
                    : archive.lastTrajectory(stream, address, Deadline.after(PATIENCE));
            if (last.isPresent()) {
                Summary summary = Summary.of(stream, Message.read(last.get().value()));
                if (summary.revision() == state.revision()) {
                    return new Entry(summary, address, Address.of(last.get()), address.offset(), -1);
                }
            }
        } catch (InputException unreadable) {
            // It is listed with what is known, so that it can be found and closed.
        }
        return new Entry(Summary.of(stream, state), address, null, address.offset(), -1);
    }
}
