package io.meander.engine;

import io.meander.density.Picture;
import io.meander.density.PointEvent;
import io.meander.fit.DrawnCurveProjection.DrawnCurve;
import io.meander.fit.PreparedPicture;
import io.meander.patrol.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input that {@link Engine#apply} takes. {@code sentAt} is when it was sent, in seconds since 1970. */
public sealed interface Update {
    /** Replaces the whole job. If there has been data, it is fitted or planned again under the new job. */
    record NewJob(Job job, double sentAt) implements Update {}

    /**
     * Replaces the whole density of a job that is no patrol: the last frame, and all events and grids.
     *
     * @param prepared the result of {@link InputFrame#prepare} under the job's spec, if the caller has it already
     * @param start the points to start from, in place of the last trajectory
     */
    record NewFrame(
            InputFrame frame,
            @Nullable PreparedPicture prepared,
            @Nullable StartPoints start) implements Update {
        public NewFrame(InputFrame frame) {
            this(frame, null, null);
        }

        public static NewFrame of(Picture picture) {
            return new NewFrame(new PictureFrame(picture));
        }
    }

    /** Adds to what the job knows. Unlike a frame, it cannot be skipped in favour of a newer one. */
    sealed interface Observation extends Update {
        double sentAt();
    }

    /** Adds events to the density: at longitude x and latitude y for a patrol, and otherwise in pixels. */
    record NewEvents(List<PointEvent> events, double sentAt) implements Observation {}

    /** Replaces the layer of one source of sensor readings, or a part of it. */
    record NewGrid(SensorGrid grid, double sentAt) implements Observation {}

    /** Plans a patrol again from where its vehicle is. */
    record NewPosition(Position position, double sentAt) implements Observation {}

    /** Fits the shape to a uniform density, to have something to show before any frame has had mass. */
    record SpreadEvenly(RasterSize domain) implements Update {}

    /** Plans a patrol that starts at {@code time}, and not at the time of its newest event. */
    record TakeOff(double time) implements Update {}

    /** Finds the curve within the spec's bounds that is nearest to a drawn one. The state stays as it is. */
    record ProjectCurve(DrawnCurve curve, RasterSize domain) implements Update {}
}
