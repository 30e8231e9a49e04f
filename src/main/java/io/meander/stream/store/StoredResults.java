package io.meander.stream.store;

import io.meander.density.Density;
import io.meander.engine.JobState;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.fit.TrajectoryCells;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.text.Wording;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rebuilds a result that is no longer in memory, from its published message and the stream's state. */
public final class StoredResults {
    private StoredResults() {}

    /** The trajectory, with the Laguerre cells that the state's checkpoint gives. */
    public static Trajectory trajectory(ResultMessage message, JobState state) {
        Trajectory drawn = (message.shading().isPresent() ? message : withShading(message, state)).trajectory();
        return state.checkpoint() == null ? drawn : TrajectoryCells.restore(drawn, state.checkpoint());
    }

    /** Adds the tone to a message from a release that did not publish it. */
    private static ResultMessage withShading(ResultMessage message, JobState state) {
        Spec.Attraction attraction = state.job().spec().density();
        double tone = state.picture()
                .map(picture -> attraction == Spec.Attraction.LIGHT ? picture.lightness() : picture.darkness())
                .map(Density::meanTone)
                .orElse(0.0);
        return new ResultMessage(
                message.envelope(),
                message.layout(),
                message.points(),
                Optional.of(new ResultMessage.Shading(Wording.nameOf(attraction), tone)),
                message.schedule(),
                message.fitStats());
    }

    /** The route with its map, for which the airspace has to be prepared again. */
    public static Route route(ResultMessage message, JobState state) {
        Patrol patrol = state.job().patrol().orElseThrow();
        ResultMessage.RouteSchedule schedule = message.schedule().orElseThrow();
        List<LonLat> places = IntStream.range(0, message.size())
                .mapToObj(i ->
                        new LonLat(message.points().x()[i], message.points().y()[i]))
                .toList();
        Stream<Warning> published = schedule.warnings().stream()
                .flatMap(warning -> Arrays.stream(Warning.WarningCode.values())
                        .filter(code -> code.label().equals(warning.code()))
                        .map(code -> new Warning(code, warning.reason())));
        // The release that published the route may not have checked for these.
        Stream<Warning> ofAirspace = new AirspaceReview(patrol).warnings().stream();
        List<Warning> warnings = Stream.concat(published, ofAirspace).distinct().toList();
        return new Route(
                patrol,
                state.chart(),
                places,
                Instant.parse(schedule.t0()),
                schedule.dt(),
                schedule.recharges(),
                schedule.unreachable(),
                warnings,
                message.fitStats().isWarm(),
                message.fitStats().w2(),
                message.fitStats().millis());
    }
}
