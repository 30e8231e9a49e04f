package io.meander.stream;

import java.util.concurrent.CancellationException;

/** Ends a turn that is to be done again at a lower priority. The turn has then had no effect. */
final class PreemptedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    final TaskScheduler.RunPriority nextPriority;

    PreemptedException(TaskScheduler.RunPriority nextPriority) {
        this.nextPriority = nextPriority;
    }
}
