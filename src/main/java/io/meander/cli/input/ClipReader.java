package io.meander.cli.input;

import io.meander.concurrent.DaemonThreads;
import io.meander.video.Clip;
import io.meander.video.VideoFrame;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;

/**
 * Reads a clip on a background thread. A recording is read one or two frames ahead of the caller. A live source is read
 * continuously and only its newest frame is kept, so that no delay builds up.
 */
public final class ClipReader implements AutoCloseable {
    private final Clip clip;
    private final FutureTask<?> reading;
    private Optional<VideoFrame> buffered = Optional.empty();
    private boolean isEnded;

    /** {@code preparation} is applied to each frame on the background thread. */
    public ClipReader(Clip clip, UnaryOperator<VideoFrame> preparation) {
        this.clip = clip;
        reading = new FutureTask<>(() -> {
            try {
                for (Optional<VideoFrame> frame = clip.next(); frame.isPresent(); frame = clip.next()) {
                    offer(preparation.apply(frame.get()));
                }
                return null;
            } finally {
                markEnded();
            }
        });

        DaemonThreads.start("meander-reader", reading);
    }

    public Clip clip() {
        return clip;
    }

    private synchronized void offer(VideoFrame frame) throws InterruptedException {
        while (buffered.isPresent() && !clip.isLive()) {
            wait();
        }
        buffered = Optional.of(frame);
        notifyAll();
    }

    private synchronized void markEnded() {
        isEnded = true;
        notifyAll();
    }

    /** The next frame, or empty at the end. If the clip failed, its exception is thrown after the frames before it. */
    public Optional<VideoFrame> next() throws IOException, InterruptedException {
        Optional<VideoFrame> frame = take();
        if (frame.isEmpty()) {
            DaemonThreads.await(reading);
        }
        return frame;
    }

    private synchronized Optional<VideoFrame> take() throws InterruptedException {
        while (buffered.isEmpty() && !isEnded) {
            wait();
        }
        Optional<VideoFrame> frame = buffered;
        buffered = Optional.empty();
        notifyAll();
        return frame;
    }

    @Override
    public void close() throws IOException {
        reading.cancel(true);
        clip.close();
    }
}
