package io.meander.stream.processor;

import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.executor.TaskScheduler;
import io.meander.stream.store.StateStore;
import java.util.function.Consumer;

/** What all partitions and tasks of an instance share. {@code results} takes each run's outcome, and may block. */
public record TaskContext(
        ServiceConfig config,
        InputBuffer inputBuffer,
        TaskScheduler scheduler,
        SolverExecutor executor,
        RecordSizeLimits sizeLimits,
        StateStore store,
        Consumer<RunOutcome> results) {}
