package io.meander.stream.runtime;

import io.meander.stream.ServiceConfig;
import io.meander.stream.ServiceThreads;
import io.meander.stream.consumer.RebalanceListener;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.kafka.KafkaClientFactory;
import io.meander.stream.processor.AssignedPartition;
import io.meander.stream.publisher.ResultPublisher;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Decides liveness and readiness. Once a second it compares the partitions' end offsets with the consumer's positions,
 * and checks the publisher, the solver and the heap. A stall counts only while the broker answers, because a restart
 * does not help in an outage.
 */
@Singleton
public final class HealthMonitor {
    private static final Logger LOG = Logger.getLogger(HealthMonitor.class);
    private static final long CHECK_INTERVAL_MILLIS = 1000;
    private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(5);

    /** After a stall of this length, clients are better served by another instance. */
    private static final int UNREADY_AFTER_SECONDS = 10;

    private final int stallSeconds;

    /** Extra time for the consumer and the publisher, if a long transaction timeout indicates a slow link. */
    private final int slowLinkSeconds;

    private final RebalanceListener assignment;
    private final ResultPublisher publisher;
    private final SolverExecutor executor;
    private final KafkaClientFactory clients;
    private final ServiceThreads threads;

    /** For each kind of stall, the number of consecutive checks that have found it. */
    private final Map<StallKind, Integer> stalledChecks = new ConcurrentHashMap<>();

    private final ConsumerStallDetector stallDetector = new ConsumerStallDetector();
    private volatile boolean isBrokerUnreachable;

    /** Never reset, since the library may have lost a thread or a record. */
    private volatile boolean hasLibraryRunOutOfMemory;

    private CompletableFuture<Map<TopicPartition, Long>> positionQuery = CompletableFuture.completedFuture(Map.of());
    private long publisherSteps;
    private Optional<String> lastFailure = Optional.empty();

    private enum StallKind {
        CONSUMER("the consumer does not read its updates"),
        PUBLISHER("Kafka takes no transaction; the log has the cause"),
        SOLVER("a fit that was called off does not stop"),
        HEAP("it is out of memory; give Java more with -Xmx, or lower the budgets");

        final String reason;

        StallKind(String reason) {
            this.reason = reason;
        }
    }

    HealthMonitor(
            ServiceConfig config,
            RebalanceListener assignment,
            ResultPublisher publisher,
            SolverExecutor executor,
            KafkaClientFactory clients,
            ServiceThreads threads) {
        stallSeconds = config.stallSeconds();
        slowLinkSeconds = (int)
                config.transferTimeout().minus(ServiceConfig.REQUEST_TIMEOUT).toSeconds();
        this.assignment = assignment;
        this.publisher = publisher;
        this.executor = executor;
        this.clients = clients;
        this.threads = threads;
    }

    void start(@Observes StartupEvent event) {
        OutOfMemoryLogHandler.install(assignment::recoverPoll, () -> hasLibraryRunOutOfMemory = true);
        threads.start("health", () -> {
            while (!threads.isStopping()) {
                check();
                Thread.sleep(CHECK_INTERVAL_MILLIS);
            }
        });
    }

    /** Why the process should be restarted, if it should. */
    public Optional<String> livenessFailure() {
        return outOfMemory()
                .or(() -> stalledFor(stallSeconds, StallKind.SOLVER))
                .or(() -> stalledFor(stallSeconds + slowLinkSeconds, StallKind.CONSUMER, StallKind.PUBLISHER));
    }

    private Optional<String> outOfMemory() {
        return hasLibraryRunOutOfMemory
                ? Optional.of(StallKind.HEAP.reason)
                : stalledFor(Math.min(stallSeconds, UNREADY_AFTER_SECONDS), StallKind.HEAP);
    }

    /** The numbers of the partitions assigned to this instance, sorted. */
    public List<Integer> partitions() {
        return assignment.partitions().stream()
                .map(partition -> partition.number)
                .sorted()
                .toList();
    }

    /** Why an update that is sent now may not be processed. */
    public Optional<String> readinessFailure() {
        if (threads.isStopping()) {
            return Optional.of("it is shutting down");
        } else if (isBrokerUnreachable) {
            return Optional.of("Kafka does not answer");
        } else if (!assignment.isMember()) {
            return Optional.of("it is joining the consumer group");
        } else if (!assignment.partitions().stream().allMatch(AssignedPartition::isOpen)) {
            return Optional.of("partitions are being restored");
        }
        int seconds = Math.min(stallSeconds, UNREADY_AFTER_SECONDS) + slowLinkSeconds;
        return outOfMemory().or(() -> stalledFor(seconds, StallKind.CONSUMER, StallKind.PUBLISHER));
    }

    private Optional<String> stalledFor(int seconds, StallKind... kinds) {
        return Stream.of(kinds)
                .filter(kind -> stalledChecksOf(kind) >= seconds)
                .map(kind -> kind.reason)
                .findFirst();
    }

    private void check() {
        Map<TopicPartition, Long> ends = fetchEndOffsets();
        long stepsBefore = publisherSteps;
        publisherSteps = publisher.steps();
        int stalled = checkConsumer(ends);
        stalledChecks.put(StallKind.CONSUMER, isBrokerUnreachable ? 0 : stalled);
        boolean isPublisherStuck = publisherSteps % 2 == 1 && publisherSteps == stepsBefore;
        recordStall(StallKind.PUBLISHER, isPublisherStuck && !isBrokerUnreachable);
        recordStall(StallKind.SOLVER, executor.hasRunaway());
        recordStall(StallKind.HEAP, executor.heap.isExhausted());
        Optional<String> failure = livenessFailure();
        if (failure.isPresent() && !failure.equals(lastFailure)) {
            LOG.errorf("Meander should be started again: %s", failure.get());
        }
        lastFailure = failure;
    }

    /** An instance without partitions queries partition 0, to learn whether the broker answers. */
    private Map<TopicPartition, Long> fetchEndOffsets() {
        List<Integer> owned = partitions();
        List<TopicPartition> names = (owned.isEmpty() ? List.of(0) : owned)
                .stream().map(assignment::topicPartition).toList();
        try {
            Map<TopicPartition, Long> ends = clients.endOffsets(names, true, BROKER_TIMEOUT);
            if (isBrokerUnreachable) {
                LOG.warn("Kafka answers again");
            }
            isBrokerUnreachable = false;
            return ends;
        } catch (KafkaException e) {
            if (!isBrokerUnreachable && !threads.isStopping()) {
                LOG.warnf("Kafka does not answer, and updates wait until it does: %s", e.getMessage());
            }
            isBrokerUnreachable = true;
            return Map.of();
        }
    }

    /** For how many checks the consumer has not answered or advanced. Its answer is read one check later. */
    private int checkConsumer(Map<TopicPartition, Long> ends) {
        boolean hasAnswered = positionQuery.isDone() && !positionQuery.isCompletedExceptionally();
        int stalled = hasAnswered
                ? stallDetector.sample(positionQuery.join(), ends)
                : stalledChecksOf(StallKind.CONSUMER) + 1;
        // Until the instance has joined the group, the channel may not be up.
        if (positionQuery.isDone() && (assignment.isMember() || !hasAnswered)) {
            positionQuery = assignment.runOnPollingThread(this::positionsOf).subscribeAsCompletionStage();
        } else if (hasAnswered) {
            positionQuery = CompletableFuture.completedFuture(Map.of());
        }
        return stalled;
    }

    /** The consumer's positions in the partitions that are open and not paused. */
    private Map<TopicPartition, Long> positionsOf(Consumer<?, ?> consumer) {
        Map<TopicPartition, Long> found = new HashMap<>();
        for (AssignedPartition partition : assignment.partitions()) {
            TopicPartition name = assignment.topicPartition(partition.number);
            try {
                if (partition.isOpen() && !partition.isPaused()) {
                    found.put(name, consumer.position(name, Duration.ZERO));
                }
            } catch (TimeoutException unknown) {
                found.put(name, -1L);
            }
        }
        return found;
    }

    private int stalledChecksOf(StallKind kind) {
        return stalledChecks.getOrDefault(kind, 0);
    }

    private void recordStall(StallKind kind, boolean lasts) {
        stalledChecks.put(kind, lasts ? stalledChecksOf(kind) + 1 : 0);
    }
}
