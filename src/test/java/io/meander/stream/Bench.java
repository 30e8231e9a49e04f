package io.meander.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** One stream in a partition without Kafka. Updates that are sent in one call wait together. */
final class Bench extends Ledger implements Shelf {
    /** The timestamp of the record at offset 0, in seconds: 2025-01-07T00:00:00Z. Each later one is a second on. */
    static final long EPOCH = 1_736_208_000;

    static final Settings SETTINGS = new Tuning().done();

    static final Workshop.Bay WORKSHOP = new Workshop(SETTINGS).until(() -> false);

    /** The updates topic. */
    final Map<Long, ConsumerRecord<String, byte[]>> log = new HashMap<>();

    final List<Long> refetched = new ArrayList<>();
    final List<Boolean> pauses = new ArrayList<>();
    final List<Outcome> held = new ArrayList<>();
    final WriteLimits writeLimits;
    int restores;

    private final Settings settings;
    private final Queue<Runnable> turns = new ArrayDeque<>();
    private Partition partition;
    private Residents residents;
    private long offset;
    private long idleSeconds;
    private boolean isHolding;

    Bench() {
        this(SETTINGS);
    }

    Bench(Settings settings) {
        this.settings = settings;
        writeLimits = new WriteLimits(settings);
        restart();
    }

    /** Single quotes stand for double ones. */
    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** Forgets all but {@link #stored}, as a new owner of the partition does. */
    Bench restart() {
        Crew crew = new Crew(
                settings,
                new Inbox(settings.queueMemory()),
                new TurnScheduler(1, turns::add, new Load(1, System::nanoTime)),
                new Workshop(settings),
                writeLimits,
                this,
                this::commit);
        residents = new Residents(settings.streamMemory(), lane -> {});
        partition = new Partition(0, 0, crew, (paused, isPaused) -> pauses.add(isPaused));
        partition.open(new Progress(null), () -> {});
        return this;
    }

    /** Each update is JSON in a string, or bytes. */
    Bench send(Object... updates) {
        return queue(updates).work();
    }

    Bench queue(Object... updates) {
        for (Object update : updates) {
            byte[] value = update instanceof String text ? json(text) : (byte[]) update;
            ConsumerRecord<String, byte[]> record = new ConsumerRecord<>(
                    "updates",
                    0,
                    offset,
                    1000 * (EPOCH + offset + idleSeconds),
                    TimestampType.CREATE_TIME,
                    1,
                    value.length,
                    "s",
                    value,
                    new RecordHeaders(),
                    Optional.empty());
            log.put(offset++, record);
            partition.accept(record);
        }
        return this;
    }

    /** Lets time pass before the next record. */
    Bench idle(long seconds) {
        idleSeconds += seconds;
        return this;
    }

    Bench work() {
        while (!turns.isEmpty()) {
            turns.remove().run();
        }
        return this;
    }

    /** Holds back the outcomes from here on, as a broker that is slow does. */
    Bench hold() {
        isHolding = true;
        return this;
    }

    /** Commits those that have been held back and still count. */
    Bench release() {
        isHolding = false;
        held.stream().filter(outcome -> !outcome.isObsolete()).forEach(this::commit);
        held.clear();
        return work();
    }

    private void commit(Outcome outcome) {
        if (isHolding) {
            held.add(outcome);
            return;
        }
        outcome.effects().forEach(this::take);
        partition.noteCommit(outcome);
        residents.touch(outcome.lane());
        residents.trim();
    }

    @Override
    public Optional<byte[]> state(String stream) {
        restores += stored == null ? 0 : 1;
        return Optional.ofNullable(stored);
    }

    @Override
    public Optional<ConsumerRecord<String, byte[]>> update(int number, long at) {
        refetched.add(at);
        return Optional.ofNullable(log.get(at));
    }

    @Override
    public int streams() {
        return stored == null ? 0 : 1;
    }
}
