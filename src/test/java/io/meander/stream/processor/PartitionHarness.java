package io.meander.stream.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.stream.ServiceConfig;
import io.meander.stream.TestConfig;
import io.meander.stream.executor.LoadMeter;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.executor.TaskScheduler;
import io.meander.stream.store.StateStore;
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

/** Runs one stream in a partition, without Kafka. Updates that are sent in one call are queued together. */
public final class PartitionHarness extends RecordedWrites implements StateStore {
    /** The timestamp of the record at offset 0, in seconds: 2025-01-07T00:00:00Z. Each later one is a second on. */
    static final long EPOCH = 1_736_208_000;

    static final ServiceConfig SETTINGS = new TestConfig().build();

    static final SolverExecutor.StreamExecutor EXECUTOR =
            new SolverExecutor(SETTINGS, TestConfig.budgetOf(SETTINGS)).forStream(() -> false);

    /** The updates topic. */
    final Map<Long, ConsumerRecord<String, byte[]>> log = new HashMap<>();

    final List<Long> refetched = new ArrayList<>();
    final List<Boolean> pauses = new ArrayList<>();
    final List<RunOutcome> held = new ArrayList<>();
    final RecordSizeLimits sizeLimits;
    int restores;
    MemoryBudget budget;

    private final ServiceConfig config;
    private final Queue<Runnable> runs = new ArrayDeque<>();
    private AssignedPartition partition;
    private StateCache stateCache;
    private long offset;
    private long idleSeconds;
    private boolean isHolding;

    PartitionHarness() {
        this(SETTINGS);
    }

    PartitionHarness(ServiceConfig config) {
        this.config = config;
        sizeLimits = new RecordSizeLimits(config);
        restart();
    }

    /** Single quotes stand for double ones. */
    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** Forgets all but {@link #stored}, as a new owner of the partition does. */
    PartitionHarness restart() {
        budget = TestConfig.budgetOf(config);
        TaskContext context = new TaskContext(
                config,
                new InputBuffer(budget.share(MemoryUse.INPUT)),
                new TaskScheduler(1, runs::add, new LoadMeter(1, System::nanoTime)),
                new SolverExecutor(config, budget),
                sizeLimits,
                this,
                this::commit);
        stateCache = new StateCache(budget.share(MemoryUse.STATES), task -> {});
        partition = new AssignedPartition(0, 0, context, (paused, isPaused) -> pauses.add(isPaused));
        partition.open(new OffsetTracker(null), () -> {});
        return this;
    }

    /** Each update is JSON in a string, or bytes. */
    PartitionHarness send(Object... updates) {
        return queue(updates).work();
    }

    PartitionHarness queue(Object... updates) {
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
    PartitionHarness idle(long seconds) {
        idleSeconds += seconds;
        return this;
    }

    PartitionHarness work() {
        while (!runs.isEmpty()) {
            runs.remove().run();
        }
        return this;
    }

    /** Holds back the outcomes from here on, as a broker that is slow does. */
    PartitionHarness hold() {
        isHolding = true;
        return this;
    }

    /** Commits the outcomes that were held back and are not obsolete. */
    PartitionHarness release() {
        isHolding = false;
        held.stream().filter(outcome -> !outcome.isObsolete()).forEach(this::commit);
        held.clear();
        return work();
    }

    private void commit(RunOutcome outcome) {
        if (isHolding) {
            held.add(outcome);
            return;
        }
        outcome.writes().forEach(this::take);
        partition.onCommit(outcome);
        stateCache.touch(outcome.task());
        stateCache.trim();
    }

    @Override
    public Optional<byte[]> fetchState(String stream) {
        restores += stored == null ? 0 : 1;
        return Optional.ofNullable(stored);
    }

    @Override
    public Optional<ConsumerRecord<String, byte[]>> fetchUpdate(int number, long at) {
        refetched.add(at);
        return Optional.ofNullable(log.get(at));
    }

    @Override
    public int streamCount() {
        return stored == null ? 0 : 1;
    }
}
