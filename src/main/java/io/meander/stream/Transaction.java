package io.meander.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** The records and offsets that make some outcomes take effect. Of a stream's states only the last is written. */
final class Transaction {
    private final Topics topics;
    private final List<ProducerRecord<String, byte[]>> messages = new ArrayList<>();
    private final Map<String, ProducerRecord<String, byte[]>> states = new LinkedHashMap<>();
    private final Map<Partition, List<Long>> consumed = new HashMap<>();

    Transaction(Topics topics, List<Outcome> outcomes) {
        this.topics = topics;
        for (Outcome outcome : outcomes) {
            List<Long> offsets = consumed.computeIfAbsent(outcome.partition(), partition -> new ArrayList<>());
            outcome.arrivals().forEach(arrival -> offsets.add(arrival.offset));
            outcome.effects().forEach(effect -> add(effect, outcome.partition().number));
        }
    }

    private void add(Effect effect, int partition) {
        if (effect instanceof Effect.Publish publish) {
            messages.add(new ProducerRecord<>(
                    topics.trajectories(),
                    publish.revision().stream(),
                    publish.revision().message()));
        } else if (effect instanceof Effect.Store store) {
            states.put(store.stream(), new ProducerRecord<>(topics.state(), partition, store.stream(), store.record()));
        } else if (effect instanceof Effect.Reject reject) {
            messages.add(new ProducerRecord<>(
                    topics.rejected(),
                    reject.rejection().stream(),
                    reject.rejection().toJson()));
        } else if (effect instanceof Effect.Forward forward) {
            Arrival arrival = forward.arrival();
            messages.add(new ProducerRecord<>(
                    topics.updates(),
                    forward.partition(),
                    arrival.key,
                    arrival.value,
                    List.of(arrival.source.toHeader())));
        }
    }

    List<ProducerRecord<String, byte[]>> records() {
        List<ProducerRecord<String, byte[]>> all = new ArrayList<>(messages);
        all.addAll(states.values());
        return all;
    }

    Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        consumed.forEach((partition, done) ->
                offsets.put(new TopicPartition(topics.updates(), partition.number), partition.progress.after(done)));
        return offsets;
    }

    void markCommitted() {
        consumed.forEach((partition, done) -> partition.progress.close(done));
    }
}
