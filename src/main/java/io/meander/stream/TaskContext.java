package io.meander.stream;

import java.util.function.Consumer;

/**
 * What the partitions of an instance share.
 *
 * @param results may block
 */
record TaskContext(
        ServiceConfig config,
        InputBuffer inputBuffer,
        TaskScheduler scheduler,
        SolverExecutor executor,
        RecordSizeLimits sizeLimits,
        StateStore store,
        Consumer<RunOutcome> results) {}
