package io.meander.format.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.PointEvent;
import io.meander.engine.InputLimits;
import io.meander.engine.SensorGrid;
import io.meander.format.json.Json;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Position;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationJsonTest {
    private static final double NOW = 1234.5;
    private static final Optional<Patrol> PATROL = SpecJson.readJob(
                    json(
                            "{'patrol': {'base': {'lon': 0, 'lat': 0}, 'speed': 9, 'categoryWeights': {'a': 3, '600': 5}}}"),
                    InputLimits.NONE)
            .patrol();

    private static ObjectNode json(String text) {
        return Json.readObject(text.replace('\'', '"').getBytes(UTF_8), Code.BAD_UPDATE);
    }

    private static List<PointEvent> events(String items) {
        return ObservationJson.readEvents(json("{'events': [" + items + "]}"), PATROL, NOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '2025-01-07T02:45:00Z'              | 1736217900
            '2025-01-07t02:45z'                 | 1736217900
            '2025-01-07 02:45:00+00'            | 1736217900
            '2025-01-07 2:45:00'                | 1736217900
            '2025-01-07 02:45:00 UTC'           | 1736217900
            '2025-01-06T21:45:00.250000-05:00'  | 1736217900.25
            '2025-01-07 08:15:00,5 +0530'       | 1736217900.5
            '2025-01-07'                        | 1736208000
            '2016-12-31T23:59:60Z'              | 1483228800
            '20250107T034500+0100'              | 1736217900
            '2025-01-07T03:45+01:00[Etc/GMT-1]' | 1736217900
            1736217900500                       | 1736217900.5
            1736217900.5                        | 1736217900.5
            null                                | 1234.5
            """)
    void aTimeMayBeSpelledInManyWays(String time, double seconds) {
        assertThat(events("{'lon': 1, 'lat': 2, 'time': " + time + "}"))
                .containsExactly(new PointEvent(1, 2, seconds, 1));
    }

    @Test
    void categoriesMultiplyWeightsAndFieldsOfTheFeedsOwnAreIgnored() {
        assertThat(events("""
                        {'lon': 359, 'lat': 2, 'category': 'a', 'weight': 2, 'id': 7, 'type': 'call', 'x': 9},
                        {'lon': 1, 'lat': 2, 'category': 600}, {'lon': 1, 'lat': 2, 'category': 'b'}"""))
                .containsExactly(
                        new PointEvent(-1, 2, NOW, 6), new PointEvent(1, 2, NOW, 5), new PointEvent(1, 2, NOW, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'lon': 1}                                    | events[1] is {"lon":1}; it needs a place
            [1, 2]                                        | it needs a place, such as {"lon"
            {'x': 1, 'y': 2}                              | the stream is a patrol; give lon and lat
            {'lon': '1', 'lat': 2}                        | events[1].lon is "1"
            {'lon': 40, 'lat': -105}                      | swapped
            {'lon': 1, 'lat': 2, 'weight': -1}            | events[1].weight is -1
            {'lon': 1, 'lat': 2, 'weight': 1e999}         | from 0 to 1e30
            {'lon': 1, 'lat': 2, 'wieght': 2}             | did you mean "weight"
            {'lon': 1, 'lat': 2, 'timestamp': 2}          | did you mean "time"
            {'lon': 1, 'lat': 2, 'category': ['a']}       | one name
            {'lon': 1, 'lat': 2, 'time': 1.7362179e15}    | no finer unit
            {'lon': 1, 'lat': 2, 'time': '20250107'}      | without quotes
            {'lon': 1, 'lat': 2, 'time': '1/7/25 2:45'}   | write it as "2025-01-07T02:45:00Z"
            {'lon': 1, 'lat': 2, 'time': '2025-02-30'}    | no such time
            """)
    void anErrorInAnEventNamesItsPlaceAndCause(String event, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> events("{'lon': 1, 'lat': 2}, " + event))
                .withMessageContaining(words);
    }

    @Test
    void aGridIsReadRowByRowWithNullForNoMass() {
        SensorGrid grid = ObservationJson.readGrid(
                json("{'width': 2, 'height': 2, 'values': [1, null, 0.5, 4], 'top': 3, 'source': 7}"),
                InputLimits.NONE);

        assertThat(grid).isEqualTo(new SensorGrid("7", grid.values(), true, 0, 3));
        assertThat(grid.values().at(0, 1)).isEqualTo(0.5);
        assertThat(grid.values().total()).isEqualTo(5.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'height': 1, 'values': [1]}                             | width is missing
            {'width': 2, 'height': 2, 'values': [[1, 2], [3, 4]]}    | needs 4; give them in one flat list
            {'width': 2, 'height': 1, 'values': [1, -9999]}          | values[1] is -9999
            {'width': 1, 'height': 1, 'values': ['NaN']}             | values[0] is "NaN"
            {'width': 1, 'height': 1, 'values': [NaN]}               | or null for none
            {'width': 1, 'height': 1, 'values': [-Infinity]}         | or null for none
            {'width': 1, 'height': 1, 'values': [1], 'left': -1}     | left is -1
            {'width': 1, 'height': 1, 'values': [1], 'sorce': 'a'}   | did you mean "source"
            {'width': 65536, 'height': 65536, 'values': []}          | the grid has 65536 x 65536 pixels
            """)
    void anErrorInAGridNamesItsCause(String grid, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ObservationJson.readGrid(json(grid), new InputLimits(1000, 1)))
                .withMessageContaining(words);
    }

    @Test
    void aPositionNeedsOnlyAPlace() {
        OptionalDouble none = OptionalDouble.empty();

        assertThat(ObservationJson.readPosition(json("{'lon': 1, 'lat': 2, 'alt': 80}"), NOW))
                .isEqualTo(new Position(new LonLat(1, 2), none, none, NOW, none));
        assertThat(ObservationJson.readPosition(
                        json("{'lon': 1, 'lat': 2, 'heading': 3, 'speed': 4, 'time': 5, 'battery': 6}"), NOW))
                .isEqualTo(new Position(
                        new LonLat(1, 2), OptionalDouble.of(3), OptionalDouble.of(4), 5, OptionalDouble.of(6)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'lat': 2}                              | lon is missing
            {'lon': 1, 'lat': 2, 'heading': 65535}  | from -360 to 360 degrees
            {'lon': 1, 'lat': 2, 'speed': -1}       | speed is -1
            {'lon': 1, 'lat': 2, 'battery': '80%'}  | battery is "80%"
            """)
    void anErrorInAPositionNamesItsCause(String position, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ObservationJson.readPosition(json(position), NOW))
                .withMessageContaining(words);
    }
}
