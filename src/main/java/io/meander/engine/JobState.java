package io.meander.engine;

import io.meander.InputException;
import io.meander.SpecChecks;
import io.meander.density.Picture;
import io.meander.density.PointEvent;
import io.meander.fit.Checkpoint;
import io.meander.fit.Spec;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import io.meander.patrol.tracking.Flight;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job, and all that its next result depends on besides the next update. Immutable.
 *
 * @param revision the number of results so far
 * @param checkpoint what the last fit left for a warm start, if the job is a drawing
 * @param flight the vehicle's progress and the sorties ahead of it, if the job is a patrol and has been planned
 * @param refusedSpec why a later spec with another airspace than that of {@code job} was refused, or empty if none was
 */
public record JobState(
        Job job,
        long revision,
        DensityInputs inputs,
        @Nullable Checkpoint checkpoint,
        @Nullable Flight flight,
        ClockState clocks,
        String refusedSpec) {
    /** The default job, before any update. */
    public static final JobState NEW = of(Job.of(Spec.defaults()));

    /** The state of {@code job} before any data. */
    public static JobState of(Job job) {
        return new JobState(job, 0, DensityInputs.NONE, null, null, ClockState.NONE, "");
    }

    public boolean isPatrol() {
        return job.patrol().isPresent();
    }

    /** Whether there has been a result, or there are events or grids to make one of. */
    public boolean hasData() {
        return checkpoint != null || flight != null || inputs.hasObservations();
    }

    /** Computes what a drawing is fitted to. No limit applies, as the inputs were checked when they came. */
    public Optional<Picture> picture() {
        boolean hasPicture = !isPatrol() && (inputs.isFrameAlone() || inputs.hasObservations());
        return hasPicture ? Optional.of(inputs.picture(job, InputLimits.NONE)) : Optional.empty();
    }

    /** Computes the map of a patrol's last route. It prepares the airspace again, which may take a while. */
    public PatrolChart chart() {
        Spec spec = job.spec();
        AirspaceReview airspace = new AirspaceReview(job.patrol().orElseThrow());
        return new Planner(airspace, spec.points(), spec.seed()).chart(inputs.demand(0), flight);
    }

    /**
     * The same data under another job, without a new result.
     *
     * @throws InputException if only one of the two is a patrol and observations or a flight would be lost, since
     *     pixels cannot be converted to degrees
     */
    public JobState withJob(Job newJob) {
        if (newJob.patrol().isPresent() == isPatrol()) {
            return new JobState(newJob, revision, inputs, checkpoint, flight, clocks, "");
        }
        String problem = isPatrol()
                ? "the spec has no patrol, so the stream would lose its events and its route; send the whole spec, or "
                        + "close the stream first"
                : "the spec has a patrol, so the stream would lose its events and grids, which are in pixels; use "
                        + "another stream, or close this one first";
        SpecChecks.require(!inputs.hasObservations() && flight == null, problem);
        return new JobState(newJob, revision, DensityInputs.NONE, null, null, ClockState.NONE, "");
    }

    /** Adds events whose places and times the caller has checked, such as the rows of a table, without a new result. */
    public JobState withEvents(List<PointEvent> events) {
        return withInputs(inputs.with(inputs.events().plus(events, job.halfLifeOrInfinity()), inputs.layers()));
    }

    public JobState withClocks(ClockState newClocks) {
        return new JobState(job, revision, inputs, checkpoint, flight, newClocks, refusedSpec);
    }

    /** Makes every route warn, until the next job, that a spec with another airspace was refused for this reason. */
    public JobState withRefusedSpec(String reason) {
        return new JobState(job, revision, inputs, checkpoint, flight, clocks, reason);
    }

    public JobState withFlight(Flight newFlight) {
        return new JobState(job, revision, inputs, checkpoint, newFlight, clocks, refusedSpec);
    }

    JobState withInputs(DensityInputs newInputs) {
        return new JobState(job, revision, newInputs, checkpoint, flight, clocks, refusedSpec);
    }

    JobState afterFit(Checkpoint newCheckpoint) {
        return new JobState(job, revision + 1, inputs, newCheckpoint, null, clocks, refusedSpec);
    }

    JobState afterPlan(Flight newFlight) {
        return new JobState(job, revision + 1, inputs, null, newFlight, clocks, refusedSpec);
    }

    /** Warns of a refused spec, if any. Double quotes are replaced, as the font of a route's map has none. */
    Route addRefusalWarning(Route route) {
        String reason = "a newer spec was refused, so the route keeps only the zones and the area of the one before: "
                + refusedSpec.replace('"', '\'');
        return refusedSpec.isEmpty() ? route : route.with(new Warning(Warning.WarningCode.AIRSPACE, reason));
    }
}
