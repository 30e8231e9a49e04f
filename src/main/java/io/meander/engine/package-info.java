/**
 * Runs a job: applies an update to the job's state, and returns the next state and the result.
 *
 * <pre>{@code
 * Engine engine = new Engine();
 * JobState state = JobState.of(Job.of(spec));
 * for (Picture picture : pictures) {
 *     Transition next = engine.apply(state, Update.NewFrame.of(picture));
 *     draw(next.trajectory().orElseThrow());
 *     state = next.state();
 * }
 * }</pre>
 *
 * <p>Start at {@link io.meander.engine.Engine}. A {@link io.meander.engine.Job} says what to draw or to patrol, a {@link
 * io.meander.engine.JobState} is all that it has learnt so far, and {@link io.meander.engine.Update} lists what can
 * happen to it. The commands and the service both call the engine. It reads and writes no bytes of a file or a message,
 * and knows neither of its callers. The service limits its memory and time through a {@link
 * io.meander.engine.SolverRunner}.
 *
 * <p>Times are in seconds since 1970, and come from the updates alone, so the same updates give the same results
 * whenever they are applied.
 */
@NullMarked
package io.meander.engine;

import org.jspecify.annotations.NullMarked;
