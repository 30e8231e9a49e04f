package io.meander.stream;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Watches whether the service gets on. Once a second it asks the broker where the partitions end, and the consumer where
 * it is. A standstill counts only while the broker answers, because a restart cures no outage.
 */
@Singleton
public final class Vitals {
    private static final Logger LOG = Logger.getLogger(Vitals.class);
    private static final long ROUND_MILLIS = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** After that many seconds of a standstill, clients are better off with another instance. */
    private static final int UNREADY_AFTER = 10;

    private final int deadAfter;

    /** A consumer or publisher that seems to stand still has this much longer, on a link that is known to be slow. */
    private final int slowLinkSeconds;

    private final Ownership ownership;
    private final Publisher publisher;
    private final Workshop workshop;
    private final Clients clients;
    private final Threads threads;

    /** For how many rounds each has lasted. */
    private final Map<Standstill, Integer> rounds = new EnumMap<>(Standstill.class);

    private final Headway headway = new Headway();
    private volatile boolean isBrokerAway;

    /** It may have lost a thread or a record by that, so this lasts. */
    private volatile boolean hasLibraryRunOutOfMemory;

    private CompletableFuture<Map<TopicPartition, Long>> probe = CompletableFuture.completedFuture(Map.of());
    private long steps;
    private Optional<String> lastVerdict = Optional.empty();

    private enum Standstill {
        CONSUMER("the consumer does not read its updates"),
        PUBLISHER("Kafka takes no transaction; the log has the cause"),
        SOLVER("a fit that was called off does not stop"),
        HEAP("it is out of memory; give Java more with -Xmx, or lower the budgets");

        final String words;

        Standstill(String words) {
            this.words = words;
        }
    }

    Vitals(
            Settings settings,
            @Identifier("ownership") Ownership ownership,
            Pipeline pipeline,
            Workshop workshop,
            Clients clients,
            Threads threads) {
        deadAfter = settings.stallSeconds();
        slowLinkSeconds =
                (int) settings.transferTimeout().minus(Clients.REQUEST_TIMEOUT).toSeconds();
        this.ownership = ownership;
        publisher = pipeline.publisher;
        this.workshop = workshop;
        this.clients = clients;
        this.threads = threads;
    }

    void start(@Observes StartupEvent event) {
        OutOfMemoryLogHandler.install(ownership::recoverPoll, () -> hasLibraryRunOutOfMemory = true);
        threads.spawn("vitals", () -> {
            while (!threads.isStopping()) {
                examine();
                Thread.sleep(ROUND_MILLIS);
            }
        });
    }

    /** Why the process should be started again, if it should. */
    public Optional<String> whyDead() {
        return outOfMemory()
                .or(() -> lasting(deadAfter, Standstill.SOLVER))
                .or(() -> lasting(deadAfter + slowLinkSeconds, Standstill.CONSUMER, Standstill.PUBLISHER));
    }

    private Optional<String> outOfMemory() {
        return hasLibraryRunOutOfMemory
                ? Optional.of(Standstill.HEAP.words)
                : lasting(Math.min(deadAfter, UNREADY_AFTER), Standstill.HEAP);
    }

    /** The numbers of the partitions that this instance has been given, in order. */
    public List<Integer> partitions() {
        return ownership.all().stream()
                .map(partition -> partition.number)
                .sorted()
                .toList();
    }

    /** Why an update that is sent now may not be processed. */
    public Optional<String> whyUnready() {
        if (threads.isStopping()) {
            return Optional.of("it is shutting down");
        }
        if (isBrokerAway) {
            return Optional.of("Kafka does not answer");
        }
        if (!ownership.isMember()) {
            return Optional.of("it is joining the consumer group");
        }
        if (!ownership.all().stream().allMatch(Partition::isOpen)) {
            return Optional.of("partitions are being restored");
        }
        int seconds = Math.min(deadAfter, UNREADY_AFTER) + slowLinkSeconds;
        return outOfMemory().or(() -> lasting(seconds, Standstill.CONSUMER, Standstill.PUBLISHER));
    }

    private Optional<String> lasting(int seconds, Standstill... kinds) {
        return Stream.of(kinds)
                .filter(kind -> roundsOf(kind) >= seconds)
                .map(kind -> kind.words)
                .findFirst();
    }

    private void examine() {
        Map<TopicPartition, Long> ends = ends();
        long stepsBefore = steps;
        steps = publisher.steps();
        int stays = consumerStandstill(ends);
        note(Standstill.CONSUMER, isBrokerAway ? 0 : stays);
        note(Standstill.PUBLISHER, steps % 2 == 1 && steps == stepsBefore && !isBrokerAway);
        note(Standstill.SOLVER, workshop.hasRunaway());
        note(Standstill.HEAP, workshop.heap.isExhausted());
        Optional<String> verdict = whyDead();
        if (verdict.isPresent() && !verdict.equals(lastVerdict)) {
            LOG.errorf("Meander should be started again: %s", verdict.get());
        }
        lastVerdict = verdict;
    }

    /** An instance without partitions asks for the first, to learn whether the broker answers. */
    private Map<TopicPartition, Long> ends() {
        List<Integer> owned = partitions();
        List<TopicPartition> names = (owned.isEmpty() ? List.of(0) : owned)
                .stream().map(ownership::nameOf).toList();
        try {
            Map<TopicPartition, Long> ends = clients.ends(names, true, PATIENCE);
            if (isBrokerAway) {
                LOG.warn("Kafka answers again");
            }
            isBrokerAway = false;
            return ends;
        } catch (KafkaException e) {
            if (!isBrokerAway && !threads.isStopping()) {
                LOG.warnf("Kafka does not answer, and updates wait until it does: %s", e.getMessage());
            }
            isBrokerAway = true;
            return Map.of();
        }
    }

    /** For how many rounds it has not answered, or has not read on. The answer is to the question of the round before. */
    private int consumerStandstill(Map<TopicPartition, Long> ends) {
        boolean hasAnswered = probe.isDone() && !probe.isCompletedExceptionally();
        int stays = hasAnswered ? headway.look(probe.join(), ends) : roundsOf(Standstill.CONSUMER) + 1;
        if (probe.isDone() && (ownership.isMember() || !hasAnswered)) { // before that, the channel may not be up
            probe = ownership.onConsumer(this::positionsOf).subscribeAsCompletionStage();
        } else if (hasAnswered) {
            probe = CompletableFuture.completedFuture(Map.of());
        }
        return stays;
    }

    /** Of the partitions that it should be reading. */
    private Map<TopicPartition, Long> positionsOf(Consumer<?, ?> consumer) {
        Map<TopicPartition, Long> found = new HashMap<>();
        for (Partition partition : ownership.all()) {
            TopicPartition name = ownership.nameOf(partition.number);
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

    private synchronized int roundsOf(Standstill kind) {
        return rounds.getOrDefault(kind, 0);
    }

    private void note(Standstill kind, boolean lasts) {
        note(kind, lasts ? roundsOf(kind) + 1 : 0);
    }

    private synchronized void note(Standstill kind, int count) {
        rounds.put(kind, count);
    }
}
