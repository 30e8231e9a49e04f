package io.meander.cli;

import io.meander.video.Clip;
import io.meander.video.Frame;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;

/**
 * Reads a clip on a thread of its own. A recording stays a frame or two ahead of its taker. A live source is read as it
 * comes, and a frame that a newer one overtakes is dropped, so that no delay builds up.
 */
final class Lookahead implements AutoCloseable {
    private final Clip clip;
    private final Future<?> reading;
    private Optional<Frame> waiting = Optional.empty();
    private boolean isOver;

    /** {@code preparation} is done on that thread too. */
    Lookahead(Clip clip, UnaryOperator<Frame> preparation) {
        this.clip = clip;
        FutureTask<?> task = new FutureTask<>(() -> {
            try {
                for (Optional<Frame> frame = clip.next(); frame.isPresent(); frame = clip.next()) {
                    offer(preparation.apply(frame.get()));
                }
                return null;
            } finally {
                end();
            }
        });
        reading = task;
        Daemons.named("meander-reader").newThread(task).start();
    }

    Clip clip() {
        return clip;
    }

    private synchronized void offer(Frame frame) throws InterruptedException {
        while (waiting.isPresent() && !clip.isLive()) {
            wait();
        }
        waiting = Optional.of(frame);
        notifyAll();
    }

    private synchronized void end() {
        isOver = true;
        notifyAll();
    }

    /** Empty at the end. What the clip threw is thrown after the frames before it. */
    Optional<Frame> next() throws IOException, InterruptedException {
        Optional<Frame> frame = take();
        if (frame.isEmpty()) {
            Daemons.await(reading);
        }
        return frame;
    }

    private synchronized Optional<Frame> take() throws InterruptedException {
        while (waiting.isEmpty() && !isOver) {
            wait();
        }
        Optional<Frame> frame = waiting;
        waiting = Optional.empty();
        notifyAll();
        return frame;
    }

    @Override
    public void close() throws IOException {
        reading.cancel(true);
        clip.close();
    }
}
