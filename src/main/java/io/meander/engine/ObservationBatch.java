package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.EventHistogram;
import io.meander.density.PointEvent;
import io.meander.density.SensorLayers;
import io.meander.patrol.AcceptedPosition;
import io.meander.stream.ServiceConfig;
import io.meander.stream.kafka.UpdateOrigin;
import io.meander.stream.processor.Rejection;
import io.meander.stream.store.StateRecord;
import io.meander.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Readings that are gathered for one fit, on top of a stream's state. One that is refused changes only the {@link #clocks}. */
public final class ObservationBatch {
    private static final Logger LOG = Logger.getLogger(ObservationBatch.class);

    /** Events that wait to be tallied. With fewer, a batch pays for many passes over the tally; more only hold memory. */
    private static final int MAX_PENDING = 100_000;

    private final String id;
    private final StateRecord state;
    private final PlanarComposite plane;
    private final ServiceConfig config;
    private final List<PointEvent> pending = new ArrayList<>();
    private final List<AcceptedPosition> positions = new ArrayList<>();
    private final PositionClock positionClock;
    private final EventClock eventClock;
    private EventHistogram events;
    private SensorLayers layers;
    private boolean hasGrids;

    /** The time of the newest event, pending or not. */
    private double newest;

    public ObservationBatch(String id, StateRecord state, PlanarComposite plane, ServiceConfig config) {
        this.id = id;
        this.state = state;
        this.plane = plane;
        this.config = config;
        events = state.inputs().events();
        layers = state.inputs().layers();
        newest = events.newest();
        positionClock = new PositionClock(state);
        eventClock = new EventClock(state);
    }

    /** Returns why a part of it is left out, if one is. Throws an {@link InputException} if it does not suit the stream. */
    public Optional<String> add(Update.Observation observation, UpdateOrigin source) {
        if (observation instanceof Update.NewEvents update) {
            return add(state.isPatrol() ? update.events() : withinDomain(update.events(), source), source);
        }
        if (observation instanceof Update.NewGrid update) {
            layers = with(update.grid());
            hasGrids = true;
        } else {
            positions.add(
                    positionClock.accept(((Update.NewPosition) observation).position(), source.seconds(), newest));
        }
        return Optional.empty();
    }

    private Optional<String> add(List<PointEvent> all, UpdateOrigin source) {
        EventClock.ScreenedEvents verdict = eventClock.screen(all, newest, source.seconds(), positionClock.time());
        if (verdict.problem() != null && verdict.accepted().isEmpty()) {
            throw unusable(verdict.problem());
        }
        if (pending.size() >= MAX_PENDING || verdict.resetTo().isPresent()) {
            tally();
        }
        if (verdict.resetTo().isPresent()) {
            events = events.withNewestTime(verdict.resetTo().getAsDouble());
            newest = events.newest();
        }
        pending.addAll(verdict.accepted());
        newest = verdict.accepted().stream()
                .filter(event -> event.weight() > 0)
                .mapToDouble(PointEvent::time)
                .reduce(newest, Math::max);
        return Optional.ofNullable(verdict.problem());
    }

    /** The stream's, with the events and grids that were added. */
    public StateRecord state() {
        tally();
        return state.withInputs(state.inputs().with(events, layers)).withClocks(clocks());
    }

    public ClockState clocks() {
        return positionClock.state(eventClock.outliers());
    }

    /** Whether it all counts though its fit failed. A position is stored only with a plan, and a grid may be at fault. */
    public boolean outlasts(Rejection failure) {
        return positions.isEmpty() && (!hasGrids || failure.code().equals(Code.NO_MASS.label()));
    }

    /** In the order in which they came. */
    public List<AcceptedPosition> positions() {
        return List.copyOf(positions);
    }

    private void tally() {
        if (!pending.isEmpty()) {
            events = events.plus(pending, state.job().halfLifeOrInfinity());
            pending.clear();
        }
    }

    private List<PointEvent> withinDomain(List<PointEvent> all, UpdateOrigin source) {
        RasterSize domain = plane.domain(layers)
                .orElseThrow(() -> unusable(
                        "events with x and y need a domain; first send a spec with width and height, or a frame"));
        List<PointEvent> within = all.stream()
                .filter(e -> e.x() >= 0 && e.x() <= domain.width() && e.y() >= 0 && e.y() <= domain.height())
                .toList();
        if (within.isEmpty() && !all.isEmpty()) {
            throw unusable("no event lies within the domain of " + domain + " pixels (the first is at "
                    + all.get(0).x() + ", " + all.get(0).y() + "); scale them, or change width and height in the spec");
        }
        if (within.size() < all.size()) {
            LOG.warnf(
                    "Stream %s: %d of the events at %d@%d lie outside the domain of %s, and are left out",
                    id, all.size() - within.size(), source.partition(), source.offset(), domain);
        }
        return within;
    }

    private SensorLayers with(SensorGrid grid) {
        if (state.job().patrol().filter(patrol -> patrol.area() == null).isPresent()) {
            throw unusable("a patrol's grid spans its area, and this one has none; send a spec with patrol.area first");
        }
        Density old = layers.bySource().get(grid.source());
        Optional<RasterSize> known = old == null ? plane.domain(layers) : Optional.of(RasterSize.of(old));
        if (!grid.isPatch() || (known.isEmpty() && grid.left() == 0 && grid.top() == 0)) {
            checkRoom(grid.source(), RasterSize.of(grid.values()));
            return layers.with(grid.source(), grid.values());
        }
        RasterSize size = known.orElseThrow(() -> unusable("the patch has no layer to lie in; first send a whole grid"
                + (state.isPatrol() ? "" : ", or a spec with width and height")));
        if (grid.left() > size.width() - grid.values().width()
                || grid.top() > size.height() - grid.values().height()) {
            throw unusable(
                    "the patch of " + RasterSize.of(grid.values()) + " at left " + grid.left() + ", top " + grid.top()
                            + " sticks out of its layer of " + size
                            + "; move it, or leave out left and top to replace the layer");
        }
        checkRoom(grid.source(), size);
        SensorLayers ready = old != null
                ? layers
                : layers.with(grid.source(), Density.of(size.width(), size.height(), new float[(int) size.cells()]));
        return ready.withPatch(grid.source(), grid.values(), grid.left(), grid.top());
    }

    private void checkRoom(String source, RasterSize size) {
        Density old = layers.bySource().get(source);
        if (old == null && layers.bySource().size() >= config.maxSources()) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "the source " + Wording.quote(source) + " is one more than the limit of " + config.maxSources()
                            + "; use the name of an earlier one, or raise --max-sources");
        }
        long cells = layers.cells()
                + size.cells()
                - (old == null ? 0 : RasterSize.of(old).cells());
        if (cells > config.maxCells()) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "with a layer of " + size + " the stream's layers have " + cells + " cells, and the limit is "
                            + config.maxCells() + "; use coarser grids, or raise --max-cells");
        }
    }

    private static InputException unusable(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}
