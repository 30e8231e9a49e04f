package io.meander.stream.executor;

import java.util.concurrent.CancellationException;

/** Ends a run that is to be repeated at a lower priority. The run has had no effect. */
public final class PreemptedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    public final TaskScheduler.RunPriority nextPriority;

    PreemptedException(TaskScheduler.RunPriority nextPriority) {
        this.nextPriority = nextPriority;
    }
}
