package io.meander.stream.publisher;

import static io.meander.stream.kafka.TopicRequirements.MIN_RECORD_BYTES;

import io.meander.stream.TopicNames;
import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.processor.PendingWrite;
import io.meander.stream.processor.RecordSizeLimits.RecordKind;
import io.meander.stream.processor.Rejection;
import io.meander.stream.processor.RunOutcome;
import io.meander.stream.processor.StreamTask;
import io.meander.stream.processor.UpdateRecord;
import io.meander.stream.store.Revision;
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
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** The records and consumer offsets of one transaction. Only the last state of each stream is written. */
final class TransactionBatch {
    private final TopicNames topics;
    private final List<OutgoingRecord> messages = new ArrayList<>();
    private final Map<Revision, OutgoingRecord> trajectories = new HashMap<>();
    private final Map<String, OutgoingRecord> states = new LinkedHashMap<>();
    private final Map<AssignedPartition, List<Long>> consumed = new HashMap<>();

    /** The first record refused for its size. The producer fails the records behind it with the same exception. */
    private final AtomicReference<@Nullable OutgoingRecord> refusedRecord = new AtomicReference<>();

    /** A record whose size depends on an update, and may exceed what Kafka accepts. */
    record LargeRecord(StreamTask task, RecordKind kind, int bytes) {}

    /** A record and, once the broker has acknowledged it, its location. */
    private static final class OutgoingRecord {
        final ProducerRecord<String, byte[]> record;
        final @Nullable LargeRecord large;
        volatile @Nullable RecordLocation location;

        OutgoingRecord(ProducerRecord<String, byte[]> record, StreamTask task, @Nullable RecordKind kind) {
            this.record = record;
            int bytes = record.value() == null ? 0 : record.value().length;
            large = kind != null && bytes > MIN_RECORD_BYTES ? new LargeRecord(task, kind, bytes) : null;
        }
    }

    TransactionBatch(TopicNames topics, List<RunOutcome> outcomes) {
        this.topics = topics;
        for (RunOutcome outcome : outcomes) {
            consumed.computeIfAbsent(outcome.partition(), partition -> new ArrayList<>())
                    .addAll(outcome.offsets());
            outcome.writes().forEach(write -> add(write, outcome.task()));
        }
    }

    private void add(PendingWrite write, StreamTask task) {
        if (write instanceof PendingWrite.PublishResult publish) {
            Revision revision = publish.revision();
            var record = new ProducerRecord<>(topics.trajectories(), revision.stream(), revision.message());
            var outgoing = new OutgoingRecord(record, task, RecordKind.TRAJECTORY);
            messages.add(outgoing);
            trajectories.put(revision, outgoing);
        } else if (write instanceof PendingWrite.StoreState store) {
            setState(task, store.record());
        } else if (write instanceof PendingWrite.DeleteState) {
            setState(task, null);
        } else if (write instanceof PendingWrite.RejectUpdate reject) {
            Rejection rejection = reject.rejection();
            var record = new ProducerRecord<>(topics.rejected(), rejection.stream(), rejection.toJson());
            messages.add(new OutgoingRecord(record, task, null));
        } else if (write instanceof PendingWrite.ForwardUpdate forward) {
            UpdateRecord update = forward.record();
            var record = new ProducerRecord<>(topics.updates(), forward.partition(), update.key(), update.value());
            record.headers().add(update.source().toHeader());
            messages.add(new OutgoingRecord(record, task, RecordKind.UPDATE));
        }
    }

    private void setState(StreamTask task, byte @Nullable [] state) {
        var record = new ProducerRecord<>(topics.state(), task.partition.number, task.stream, state);
        states.put(task.stream, new OutgoingRecord(record, task, RecordKind.STATE));
    }

    private Stream<OutgoingRecord> records() {
        return Stream.concat(messages.stream(), states.values().stream());
    }

    List<Future<?>> send(Producer<String, byte[]> producer) {
        return records().<Future<?>>map(outgoing -> send(producer, outgoing)).toList();
    }

    private Future<?> send(Producer<String, byte[]> producer, OutgoingRecord outgoing) {
        return producer.send(outgoing.record, (written, failure) -> {
            outgoing.location = RecordLocation.of(written);
            if (failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException) {
                refusedRecord.compareAndSet(null, outgoing);
            }
        });
    }

    /** Sends an empty value in place of each record, to the same partition. */
    List<Future<?>> sendEmpty(Producer<String, byte[]> producer) {
        return records()
                .map(outgoing -> outgoing.record)
                .<Future<?>>map(record -> producer.send(
                        new ProducerRecord<>(record.topic(), record.partition(), record.key(), new byte[0])))
                .toList();
    }

    /** After a failure: the large record that the broker has refused for its size, if any. */
    Optional<LargeRecord> refusedRecord() {
        return Optional.ofNullable(refusedRecord.get()).map(outgoing -> outgoing.large);
    }

    Optional<LargeRecord> largestRecord() {
        return records()
                .flatMap(outgoing -> Stream.ofNullable(outgoing.large))
                .max(Comparator.comparingInt(LargeRecord::bytes));
    }

    /** Known after the commit, which waits for the callbacks of all sends. */
    RecordLocation locationOf(Revision revision) {
        return locationOf(trajectories.get(revision));
    }

    RecordLocation locationOfState(String stream) {
        return locationOf(states.get(stream));
    }

    private static RecordLocation locationOf(@Nullable OutgoingRecord outgoing) {
        return Objects.requireNonNull(Objects.requireNonNull(outgoing).location);
    }

    Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        consumed.forEach((partition, done) -> offsets.put(
                new TopicPartition(topics.updates(), partition.number),
                partition.offsetTracker().commitFor(done)));
        return offsets;
    }
}
