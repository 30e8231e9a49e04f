package io.meander.patrol.motion;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.patrol.RouteAssertions;
import io.meander.patrol.TestTown;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.motion.RoundedPath.TimedCorner;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class RoundedPathTest {
    private final TestTown town = TestTown.plain();

    @Test
    void aTinyJogInItsWayDoesNotHaltAVehicle() {
        Airspace airspace = new Airspace(new AirspaceReview(town.patrol()), 1);
        MotionLimits limits = MotionLimits.of(town.patrol(), 1);
        List<TimedCorner> corners = Stream.of(
                        new Coordinate(-1000, 0), new Coordinate(-1000, 0.01), RouteAssertions.BASE)
                .map(place -> new TimedCorner(place, 0))
                .toList();
        RoundedPath path = new RoundedPath(new Coordinate(-2000, 0), corners, limits, airspace.pathFinder);

        assertThat(path.sections).allMatch(section -> section.speedLimit() == limits.speed());
    }
}
