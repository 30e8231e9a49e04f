package io.meander.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The records and offsets that make some outcomes take effect. Of a stream's states only the last is written. */
final class Transaction {
    private final Topics topics;
    private final List<Write> messages = new ArrayList<>();
    private final Map<Effect.Publish, Write> trajectories = new HashMap<>();
    private final Map<String, Write> states = new LinkedHashMap<>();
    private final Map<Partition, List<Long>> consumed = new HashMap<>();

    /** A record, and once the broker has it, where. */
    private static final class Write {
        final ProducerRecord<String, byte[]> record;
        volatile @Nullable Address address;

        Write(ProducerRecord<String, byte[]> record) {
            this.record = record;
        }
    }

    Transaction(Topics topics, List<Outcome> outcomes) {
        this.topics = topics;
        for (Outcome outcome : outcomes) {
            consumed.computeIfAbsent(outcome.partition(), partition -> new ArrayList<>())
                    .addAll(outcome.offsets());
            outcome.effects().forEach(effect -> add(effect, outcome.partition().number));
        }
    }

    private void add(Effect effect, int partition) {
        if (effect instanceof Effect.Publish publish) {
            Revision revision = publish.revision();
            trajectories.put(
                    publish, add(new ProducerRecord<>(topics.trajectories(), revision.stream(), revision.message())));
        } else if (effect instanceof Effect.Store store) {
            setState(store.stream(), partition, store.record());
        } else if (effect instanceof Effect.Close close) {
            setState(close.stream(), partition, null);
        } else if (effect instanceof Effect.Reject reject) {
            Rejection rejection = reject.rejection();
            add(new ProducerRecord<>(topics.rejected(), rejection.stream(), rejection.toJson()));
        } else if (effect instanceof Effect.Forward forward) {
            Arrival arrival = forward.arrival();
            add(new ProducerRecord<>(
                    topics.updates(),
                    forward.partition(),
                    arrival.key,
                    arrival.value(),
                    List.of(arrival.source.toHeader())));
        }
    }

    private Write add(ProducerRecord<String, byte[]> message) {
        Write write = new Write(message);
        messages.add(write);
        return write;
    }

    private void setState(String stream, int partition, byte @Nullable [] record) {
        states.put(stream, new Write(new ProducerRecord<>(topics.state(), partition, stream, record)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a send that fails makes the commit fail
    void send(Producer<String, byte[]> producer) {
        for (Write write :
                Stream.concat(messages.stream(), states.values().stream()).toList()) {
            producer.send(write.record, (written, failure) -> write.address = Address.of(written));
        }
    }

    /** Known after the commit, which waits for the callbacks of all sends. */
    Address addressOf(Effect.Publish publish) {
        return addressOf(trajectories.get(publish));
    }

    Address addressOfState(String stream) {
        return addressOf(states.get(stream));
    }

    private static Address addressOf(@Nullable Write write) {
        return Objects.requireNonNull(Objects.requireNonNull(write).address);
    }

    Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        consumed.forEach((partition, done) -> offsets.put(
                new TopicPartition(topics.updates(), partition.number),
                partition.progress().after(done)));
        return offsets;
    }
}
