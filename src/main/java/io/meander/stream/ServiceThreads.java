package io.meander.stream;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.function.FailableRunnable;
import org.jboss.logging.Logger;

/**
 * Creates the service's essential threads. If one dies, memory may be ahead of what Kafka will ever hold, so the
 * process exits. Its successor continues from the last commit.
 */
@Singleton
public final class ServiceThreads {
    private static final Logger LOG = Logger.getLogger(ServiceThreads.class);

    private volatile boolean isStopping;

    /** Starts a loop that goes on until the process ends. */
    public void start(String name, FailableRunnable<InterruptedException> loop) {
        Runnable task = () -> {
            try {
                loop.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
        factory(name).newThread(task).start();
    }

    public ThreadFactory factory(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, "meander-" + name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, cause) -> fail(cause));
            return thread;
        };
    }

    /** Ends the process, unless it is ending anyway. */
    public void fail(Throwable cause) {
        if (!isStopping) {
            isStopping = true;
            LOG.error("Meander cannot go on. Nothing is lost: start it again", cause);
            Quarkus.asyncExit(1);
        }
    }

    public boolean isStopping() {
        return isStopping;
    }

    void stop(@Observes @Priority(0) ShutdownEvent event) {
        isStopping = true;
    }
}
