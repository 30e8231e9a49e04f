package io.meander.engine;

import static io.meander.engine.Job.badUpdate;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.EventHistogram;
import io.meander.density.PointEvent;
import io.meander.density.SensorLayers;
import io.meander.patrol.AcceptedPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/**
 * Collects events, grids and positions on top of a state, so that {@link Engine#apply(ObservationBatch)} solves once
 * for all of them. Each is checked as it is added. One that is refused changes nothing but the {@link #clocks}.
 */
public final class ObservationBatch {
    /** The events that may wait to be binned. With fewer, a batch makes many passes over the bins; more hold memory. */
    private static final int MAX_PENDING = 100_000;

    private final JobState base;
    private final InputLimits limits;
    private final List<PointEvent> pending = new ArrayList<>();
    private final List<AcceptedPosition> positions = new ArrayList<>();
    private final PositionClock positionClock;
    private final EventClock eventClock;
    private EventHistogram events;
    private SensorLayers layers;
    private boolean hasGrids;
    private double lastSentAt;

    /** The time of the newest event, pending or binned. */
    private double newest;

    ObservationBatch(JobState base, InputLimits limits) {
        this.base = base;
        this.limits = limits;
        events = base.inputs().events();
        layers = base.inputs().layers();
        newest = events.newest();
        positionClock = new PositionClock(base);
        eventClock = new EventClock(base);
    }

    /**
     * Adds an observation, and returns the reason if some of its events are left out for their times.
     *
     * @param onOutside is told the domain and the number of events that are left out for lying outside it, if any are
     * @throws InputException if no part of the observation suits the job
     */
    public Optional<String> add(Update.Observation observation, ObjIntConsumer<RasterSize> onOutside) {
        double sentAt = observation.sentAt();
        Optional<String> problem = Optional.empty();
        if (observation instanceof Update.NewEvents update) {
            problem = addEvents(base.isPatrol() ? update.events() : withinDomain(update.events(), onOutside), sentAt);
        } else if (observation instanceof Update.NewGrid update) {
            layers = layersWith(update.grid());
            hasGrids = true;
        } else {
            base.job().checkTakesPositions();
            positions.add(positionClock.accept(((Update.NewPosition) observation).position(), sentAt, newest));
        }
        lastSentAt = sentAt;
        return problem;
    }

    /** The state with the events, grids and clocks of this batch, but without its positions or a new result. */
    public JobState state() {
        binPending();
        return base.withInputs(inputs()).withClocks(clocks());
    }

    /** The clocks, which have also counted the times that were refused as outliers. */
    public ClockState clocks() {
        return positionClock.state(eventClock.outliers());
    }

    /**
     * Whether a caller should go on from {@link #state} although the fit or plan has failed, since events are sent only
     * once. Not with a position, which takes effect only through a plan. Nor with a grid, which may be the cause,
     * unless the failure was {@link Code#NO_MASS}, which later data can cure.
     */
    public boolean isKeptAfterFailure(boolean lackedMass) {
        return positions.isEmpty() && (!hasGrids || lackedMass);
    }

    List<AcceptedPosition> positions() {
        return List.copyOf(positions);
    }

    /** When the last observation that was accepted had been sent. */
    double lastSentAt() {
        return lastSentAt;
    }

    private DensityInputs inputs() {
        return base.inputs().with(events, layers);
    }

    private Optional<String> addEvents(List<PointEvent> all, double sentAt) {
        EventClock.ScreenedEvents screened = eventClock.screen(all, newest, sentAt, positionClock.time());
        if (screened.whyLeftOut().isPresent() && screened.accepted().isEmpty()) {
            throw badUpdate(screened.whyLeftOut().get());
        }
        if (pending.size() >= MAX_PENDING || screened.resetTo().isPresent()) {
            binPending();
        }
        if (screened.resetTo().isPresent()) {
            events = events.withNewestTime(screened.resetTo().getAsDouble());
            newest = events.newest();
        }
        pending.addAll(screened.accepted());
        for (PointEvent event : screened.accepted()) {
            newest = event.weight() > 0 ? Math.max(newest, event.time()) : newest;
        }
        return screened.whyLeftOut();
    }

    private void binPending() {
        if (!pending.isEmpty()) {
            events = events.plus(pending, base.job().halfLifeOrInfinity());
            pending.clear();
        }
    }

    private List<PointEvent> withinDomain(List<PointEvent> all, ObjIntConsumer<RasterSize> onOutside) {
        String problem = "events with x and y need a domain; first send a spec with width and height, or a frame";
        RasterSize domain = inputs().domain(base.job(), limits).orElseThrow(() -> badUpdate(problem));
        List<PointEvent> within = all.stream()
                .filter(e -> e.x() >= 0 && e.x() <= domain.width() && e.y() >= 0 && e.y() <= domain.height())
                .toList();
        if (within.isEmpty() && !all.isEmpty()) {
            throw badUpdate("no event lies within the domain of " + domain + " pixels (the first is at "
                    + all.get(0).x() + ", " + all.get(0).y() + "); scale them, or change width and height in the spec");
        }
        if (within.size() < all.size()) {
            onOutside.accept(domain, all.size() - within.size());
        }
        return within;
    }

    private SensorLayers layersWith(SensorGrid grid) {
        if (base.job().patrol().filter(patrol -> patrol.area() == null).isPresent()) {
            throw badUpdate(
                    "a patrol's grid spans its area, and this one has none; send a spec with patrol.area first");
        }
        Density old = layers.bySource().get(grid.source());
        RasterSize given = RasterSize.of(grid.values());
        var known = old == null ? inputs().domain(base.job(), limits) : Optional.of(RasterSize.of(old));
        if (!grid.isPatch() || (known.isEmpty() && grid.left() == 0 && grid.top() == 0)) {
            limits.checkLayer(layers, grid.source(), given);
            return layers.with(grid.source(), grid.values());
        }
        RasterSize size = known.orElseThrow(() -> badUpdate("the patch has no layer to lie in; first send a whole grid"
                + (base.isPatrol() ? "" : ", or a spec with width and height")));
        if (grid.left() > size.width() - given.width() || grid.top() > size.height() - given.height()) {
            throw badUpdate("the patch of " + given + " at left " + grid.left() + ", top " + grid.top() + " sticks out"
                    + " of its layer of " + size + "; move it, or leave out left and top to replace the layer");
        }
        limits.checkLayer(layers, grid.source(), size);
        SensorLayers withLayer = old != null
                ? layers
                : layers.with(grid.source(), Density.of(size.width(), size.height(), new float[(int) size.cells()]));
        return withLayer.withPatch(grid.source(), grid.values(), grid.left(), grid.top());
    }
}
