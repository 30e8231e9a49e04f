/**
 * Runs the streams' work within limits on time and memory. {@link io.meander.stream.executor.TaskScheduler} decides
 * which stream runs next, and {@link io.meander.stream.executor.SolverExecutor} runs each call of the solver.
 */
@NullMarked
package io.meander.stream.executor;

import org.jspecify.annotations.NullMarked;
