package io.meander.engine;

import static io.meander.engine.TestJobs.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.density.PointEvent;
import io.meander.engine.Update.NewEvents;
import io.meander.engine.Update.NewFrame;
import io.meander.engine.Update.NewGrid;
import io.meander.engine.Update.NewJob;
import io.meander.fit.DrawnCurveProjection.DrawnCurve;
import io.meander.fit.Fitter;
import io.meander.fit.FitterScratch;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.patrol.LonLat;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.testing.TestScenes;
import io.meander.testing.VillagePatrol;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EngineTest {
    private static final Job DRAWING = job("{'points': 100}");
    private static final Job PLANE = job("{'points': 100, 'shape': 'dots', 'width': 80, 'height': 40, 'halfLife': 60}");
    private static final Job PATROL = job(VillagePatrol.spec(VillagePatrol.AREA));
    private static final PointEvent IN_THE_EAST = new PointEvent(VillagePatrol.EAST, 0, 1000, 1);

    private final Engine engine = new Engine();

    private static Picture spot(int time) {
        return TestScenes.spot(64, 48, time);
    }

    private static NewEvents event(double x, double y, double time) {
        return new NewEvents(List.of(new PointEvent(x, y, time, 1)), 0);
    }

    private static NewGrid grid(String source) {
        return new NewGrid(new SensorGrid(source, Density.of(2, 1, new float[] {1, 0}), false, 0, 0), 0);
    }

    private static double[] x(Trajectory trajectory) {
        return IntStream.range(0, trajectory.size()).mapToDouble(trajectory::x).toArray();
    }

    private static double[] x(Transition result) {
        return x(result.trajectory().orElseThrow());
    }

    private static double meanX(Transition result) {
        return Arrays.stream(x(result)).average().orElseThrow();
    }

    private void assertRefused(JobState state, Update update, Code code) {
        assertThatThrownBy(() -> engine.apply(state, update))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    @Test
    void framesGiveWhatOneFitterDoesOnAnyEngine() {
        Fitter fitter = new Fitter(DRAWING.spec());
        JobState state = JobState.of(DRAWING);

        for (int time = 0; time < 3; time++) {
            Trajectory expected = fitter.update(spot(time));
            Transition elsewhere = new Engine().apply(state, NewFrame.of(spot(time)));
            Transition next = engine.apply(state, NewFrame.of(spot(time)));
            state = next.state();

            assertThat(x(next)).isEqualTo(x(expected));
            assertThat(x(elsewhere)).isEqualTo(x(expected));
            assertThat(state.revision()).isEqualTo(time + 1);
        }
    }

    @Test
    void aNewJobHasAResultOnlyOnceThereIsData() {
        Transition empty = engine.apply(JobState.NEW, new NewJob(DRAWING, 0));
        JobState drawn = engine.apply(empty.state(), NewFrame.of(spot(0))).state();

        Transition again = engine.apply(drawn, new NewJob(job("{'points': 50}"), 0));

        assertThat(empty.hasResult()).isFalse();
        assertThat(again.trajectory().orElseThrow().size()).isEqualTo(50);
        assertThat(again.state().revision()).isEqualTo(2);
    }

    @Test
    void aBlankFrameNeedsAShapeToHoldAndLeavesTheLastFrameForTheNextJob() {
        NewFrame blank = NewFrame.of(TestScenes.flat(64, 48, 1));
        NewFrame first = NewFrame.of(spot(0));
        JobState even = engine.apply(JobState.of(DRAWING), new Update.SpreadEvenly(new RasterSize(64, 48)))
                .state();

        Transition held = engine.apply(engine.apply(even, first).state(), blank);

        assertRefused(JobState.of(DRAWING), blank, Code.NO_MASS);
        assertThat(engine.apply(even, blank).hasResult()).isTrue();
        assertThat(held.trajectory().orElseThrow().meanTone()).isZero();
        assertThat(held.state().inputs().frame()).isSameAs(first.frame());
    }

    @Test
    void startPointsAreStretchedFromTheirPageToTheFrame() {
        DrawnCurve line = new DrawnCurve(new double[] {1, 15}, new double[] {2, 10}, List.of(0), false, false);
        Fitter fitter = new Fitter(DRAWING.spec());
        fitter.startFrom(new double[] {4, 60}, new double[] {8, 40});

        Transition started = engine.apply(
                JobState.of(DRAWING), new NewFrame(new PictureFrame(spot(0)), null, new StartPoints(line, 16, 12)));

        assertThat(x(started)).isEqualTo(x(fitter.update(spot(0))));
    }

    @Test
    void eventsAddUpAndFade() {
        JobState left = engine.apply(JobState.of(PLANE), event(20, 20, 0)).state();

        assertThat(meanX(engine.apply(left, event(60, 20, 0)))).isCloseTo(40, within(1.0));
        assertThat(meanX(engine.apply(left, event(60, 20, 60)))).isCloseTo((20 + 2 * 60) / 3.0, within(1.0));
    }

    @Test
    void aBatchIsSolvedOnceAndTellsWhatItLeavesOut() {
        ObservationBatch batch = engine.newBatch(JobState.of(PLANE));
        List<String> outside = new ArrayList<>();
        List<PointEvent> events =
                List.of(new PointEvent(60, 20, 0, 1), new PointEvent(99, 20, 0, 1), new PointEvent(5, 5, 1e9, 1));

        assertThat(batch.add(event(20, 20, 0), (domain, count) -> outside.add("none expected")))
                .isEmpty();
        assertThat(batch.add(new NewEvents(events, 0), (domain, count) -> outside.add(count + " of " + domain)))
                .hasValueSatisfying(reason -> assertThat(reason).contains("1 of the 2 events", "far ahead"));
        Transition result = engine.apply(batch);

        assertThat(outside).containsExactly("1 of 80 x 40");
        assertThat(result.state().revision()).isEqualTo(1);
        assertThat(meanX(result)).isCloseTo(40, within(1.0));
    }

    @Test
    void layersAreLimited() {
        Engine limited = new Engine(new InputLimits(10_000, 100, 1, 100), new DirectSolverRunner());
        JobState one = limited.apply(JobState.of(PLANE), grid("a")).state();

        assertThat(limited.apply(one, grid("a")).hasResult()).isTrue();
        assertThatThrownBy(() -> limited.apply(one, grid("b"))).hasMessageContaining("one more than the limit of 1");
    }

    @Test
    void aRouteStartsAtTheNewestEventOrAtTheTakeOff() {
        JobState events = JobState.of(PATROL).withEvents(List.of(IN_THE_EAST));

        Transition byEvent = engine.apply(JobState.of(PATROL), new NewEvents(List.of(IN_THE_EAST), 5000));
        Transition byTakeOff = engine.apply(events, new Update.TakeOff(7000));

        assertThat(byEvent.trajectory()).isEmpty();
        assertThat(byEvent.route().orElseThrow().t0()).isEqualTo(Instant.ofEpochSecond(1000));
        assertThat(byTakeOff.route().orElseThrow().t0()).isEqualTo(Instant.ofEpochSecond(7000));
        assertRefused(events, new NewJob(DRAWING, 0), Code.BAD_SPEC);
    }

    @Test
    void aPatrolTakesNoFramesAndADrawingNoPositions() {
        Position position = new Position(
                new LonLat(10, 0), OptionalDouble.empty(), OptionalDouble.empty(), 0, OptionalDouble.empty());

        assertRefused(JobState.of(PATROL), NewFrame.of(spot(0)), Code.BAD_UPDATE);
        assertRefused(JobState.of(PLANE), new Update.NewPosition(position, 0), Code.BAD_UPDATE);
    }

    @Test
    void aZoneOverTheBaseIsRefusedUnlessAVehicleMayBeOut() {
        NewJob closing = new NewJob(job(VillagePatrol.CLOSED_BASE), 0);
        JobState planned = engine.apply(JobState.of(PATROL), new NewEvents(List.of(IN_THE_EAST), 0))
                .state();

        Route route = engine.apply(planned, closing).route().orElseThrow();

        assertRefused(JobState.NEW, closing, Code.BAD_SPEC);
        assertThat(route.warnings()).extracting(Warning::code).contains(Warning.WarningCode.BASE_UNREACHABLE);
    }

    @Test
    void aCurveThatKeepsItsBoundsIsItsOwnProjection() {
        double[] x = {10, 12, 14, 16};
        DrawnCurve curve = new DrawnCurve(x, new double[] {5, 5, 5, 5}, List.of(0), true, false);
        JobState state = JobState.of(job("{'points': 4, 'maxStep': 3, 'maxAccel': 1}"));

        Transition projected = engine.apply(state, new Update.ProjectCurve(curve, new RasterSize(20, 10)));

        assertThat(x(projected)).containsExactly(x, within(0.01));
        assertThat(projected.state()).isSameAs(state);
    }

    @Test
    void aFrameIsDecodedOnlyWithinTheRunner() {
        InputException noMemory = new InputException(Code.TOO_LARGE, "no memory");
        SolverRunner refusing = new SolverRunner() {
            @Override
            public <T> T runFit(Spec spec, RasterSize size, boolean isFirst, Function<FitterScratch, T> work) {
                throw noMemory;
            }

            @Override
            public <T> T runPlanning(Object key, long bytes, Supplier<T> work) {
                throw noMemory;
            }
        };
        InputFrame huge = new InputFrame() {
            @Override
            public RasterSize size(InputLimits limits) {
                return new RasterSize(50_000, 50_000);
            }

            @Override
            public Picture decode(InputLimits limits) {
                throw new AssertionError("decoded without the memory for it");
            }
        };

        assertThatThrownBy(() -> new Engine(InputLimits.NONE, refusing).apply(JobState.NEW, new NewFrame(huge)))
                .isSameAs(noMemory);
    }
}
