package io.meander.stream;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.transactions.KafkaTransactions;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jboss.logging.Logger;

/**
 * The threads behind the intake: workers that solve, the publisher and its helpers. If one of them dies, memory may be ahead of
 * what Kafka will ever hold, so the process ends. A new one goes on from the last commit.
 */
@Singleton
final class Pipeline {
    private static final String CHANNEL = "results";
    private static final Logger LOG = Logger.getLogger(Pipeline.class);

    /** More than there are cores, so that a few long cold starts leave workers for the other streams. */
    private static final int WORKERS = Math.max(4, 2 * Runtime.getRuntime().availableProcessors());

    final Inbox inbox = new Inbox();
    final Publisher publisher;
    final ExecutorService workers = Executors.newFixedThreadPool(WORKERS, threads("meander-worker-"));

    private final KafkaClientService channels;
    private boolean isStarted;
    private volatile boolean isStopping;

    /** Work that goes on until the process ends. */
    @FunctionalInterface
    interface Loop {
        void run() throws InterruptedException;
    }

    /** Asking for the emitter is what makes SmallRye create the channel's transactional producer. */
    Pipeline(
            Settings settings,
            LiveStreams live,
            Clients clients,
            KafkaClientService channels,
            @Channel(CHANNEL) KafkaTransactions<byte[]> unusedEmitter) {
        this.channels = channels;
        publisher = new Publisher(new Topics(settings.prefix()), inbox, live);
        spawn("meander-cataloguer-", () -> live.cataloguer.run(clients));
    }

    /** Starts publishing, unless that has begun. The channels must be up. */
    synchronized void start() {
        if (!isStarted) {
            isStarted = true;
            spawn(
                    "meander-publisher-",
                    () -> publisher.run(
                            channels.<String, byte[]>getProducer(CHANNEL).unwrap()));
        }
    }

    /** Runs {@code loop} on a thread that the process cannot do without. */
    void spawn(String prefix, Loop loop) {
        Runnable task = () -> {
            try {
                loop.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
        threads(prefix).newThread(task).start();
    }

    /** Ends the process, unless it is ending anyway. */
    void fail(Throwable cause) {
        if (!isStopping) {
            isStopping = true;
            LOG.error("Meander cannot go on. Nothing is lost: start it again", cause);
            Quarkus.asyncExit(1);
        }
    }

    void stop(@Observes @Priority(0) ShutdownEvent event) {
        isStopping = true;
    }

    private ThreadFactory threads(String prefix) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, prefix + count.incrementAndGet());
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
            return thread;
        };
    }
}
