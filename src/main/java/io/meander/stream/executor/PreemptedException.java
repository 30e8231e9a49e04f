package io.meander.stream.executor;

import java.util.concurrent.CancellationException;

/** Ends a turn that is to be done again at a lower priority. The turn has then had no effect. */
public final class PreemptedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    public final TaskScheduler.RunPriority nextPriority;

    PreemptedException(TaskScheduler.RunPriority nextPriority) {
        this.nextPriority = nextPriority;
    }
}
