package io.meander.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** The records and offsets that make some outcomes take effect. Of a stream's states only the last is written. */
final class Transaction {
    private final Topics topics;
    private final List<Write> messages = new ArrayList<>();
    private final Map<Effect.Publish, Write> trajectories = new HashMap<>();
    private final Map<String, Write> states = new LinkedHashMap<>();
    private final Map<Partition, List<Long>> consumed = new HashMap<>();

    /** Only the first counts: the producer fails the records that wait behind it with the same exception. */
    private final AtomicReference<@Nullable Write> refused = new AtomicReference<>();

    /** A record that an update can make too large. */
    record LargeRecord(Lane lane, WriteLimits.Kind kind, int bytes) {}

    /** A record, and once the broker has answered, where it is. */
    private static final class Write {
        final ProducerRecord<String, byte[]> record;
        final @Nullable LargeRecord large;
        volatile @Nullable Address address;

        Write(ProducerRecord<String, byte[]> record, Lane lane, WriteLimits.@Nullable Kind kind) {
            this.record = record;
            int bytes = record.value() == null ? 0 : record.value().length;
            large = kind != null && bytes > TopicRequirements.MIN_RECORD_BYTES
                    ? new LargeRecord(lane, kind, bytes)
                    : null;
        }
    }

    Transaction(Topics topics, List<Outcome> outcomes) {
        this.topics = topics;
        for (Outcome outcome : outcomes) {
            consumed.computeIfAbsent(outcome.partition(), partition -> new ArrayList<>())
                    .addAll(outcome.offsets());
            outcome.effects().forEach(effect -> add(effect, outcome.lane()));
        }
    }

    private void add(Effect effect, Lane lane) {
        if (effect instanceof Effect.Publish publish) {
            Revision revision = publish.revision();
            Write write = new Write(
                    new ProducerRecord<>(topics.trajectories(), revision.stream(), revision.message()),
                    lane,
                    WriteLimits.Kind.TRAJECTORY);
            messages.add(write);
            trajectories.put(publish, write);
        } else if (effect instanceof Effect.Store store) {
            setState(lane, store.record());
        } else if (effect instanceof Effect.Close) {
            setState(lane, null);
        } else if (effect instanceof Effect.Reject reject) {
            Rejection rejection = reject.rejection();
            messages.add(new Write(
                    new ProducerRecord<>(topics.rejected(), rejection.stream(), rejection.toJson()), lane, null));
        } else if (effect instanceof Effect.Forward forward) {
            Arrival arrival = forward.arrival();
            ProducerRecord<String, byte[]> record = new ProducerRecord<>(
                    topics.updates(),
                    forward.partition(),
                    arrival.key,
                    arrival.value(),
                    List.of(arrival.source.toHeader()));
            messages.add(new Write(record, lane, WriteLimits.Kind.UPDATE));
        }
    }

    private void setState(Lane lane, byte @Nullable [] state) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(topics.state(), lane.partition.number, lane.stream, state);
        states.put(lane.stream, new Write(record, lane, WriteLimits.Kind.STATE));
    }

    private Stream<Write> writes() {
        return Stream.concat(messages.stream(), states.values().stream());
    }

    List<Future<?>> send(Producer<String, byte[]> producer) {
        return writes().<Future<?>>map(
                        write -> producer.send(write.record, (written, failure) -> note(write, written, failure)))
                .toList();
    }

    private void note(Write write, RecordMetadata written, @Nullable Exception failure) {
        write.address = Address.of(written);
        if (failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException) {
            refused.compareAndSet(null, write);
        }
    }

    /** Sends an empty value in place of each record, to the same partition. */
    List<Future<?>> sendEmpty(Producer<String, byte[]> producer) {
        return writes().map(write -> write.record)
                .<Future<?>>map(record -> producer.send(
                        new ProducerRecord<>(record.topic(), record.partition(), record.key(), new byte[0])))
                .toList();
    }

    /** After a failure: the large record that the broker has refused for its size, if any. */
    Optional<LargeRecord> refused() {
        return Optional.ofNullable(refused.get()).map(write -> write.large);
    }

    Optional<LargeRecord> largest() {
        return writes().flatMap(write -> Stream.ofNullable(write.large))
                .max(Comparator.comparingInt(LargeRecord::bytes));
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
