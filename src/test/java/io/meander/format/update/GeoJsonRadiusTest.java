package io.meander.format.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.patrol.Patrol;
import io.meander.testing.TestData;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class GeoJsonRadiusTest {
    /** Of latitude, at the equator. */
    private static final double METRES_PER_DEGREE = 110_574.3;

    private static final String POINT = "'type': 'Point', 'coordinates': [20, 0]";
    private static final String SQUARE =
            "'type': 'Polygon', 'coordinates': [[[20, 0], [20.01, 0], [20.01, 0.01], [20, 0.01]]]";

    private static Job read(byte[] json) {
        return SpecJson.readJob(Json.readObject(json, Code.BAD_SPEC), TestData.LIMITS);
    }

    private static Job job(String fields) {
        return read(("{'patrol': {'base': {'lon': 20, 'lat': 0}, 'speed': 10, " + fields + "}}")
                .replace('\'', '"')
                .getBytes(UTF_8));
    }

    private static Geometry zone(String json) {
        return job("'noFly': " + json).patrol().orElseThrow().noFly().get(0);
    }

    private static String feature(String properties, String geometry) {
        return "{'type': 'Feature', 'properties': {" + properties + "}, 'geometry': {" + geometry + "}}";
    }

    private static double radius(Geometry circle) {
        return METRES_PER_DEGREE * circle.getEnvelopeInternal().getHeight() / 2;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'radius': 700 | | 700 | 700
            'RADIUS': ' 700.0 ', 'subType': 'Circle' | | 700 | 700
            'radius': '0.7 km' | | 700 | 700
            'radiusInKm': 0.7 | | 700 | 700
            '_mRadius': 7e2, 'units': 'Meters' | | 700 | 700
            'radius_nm': 2 | | 3704 | 3704
            'radius': 2, 'uom': 'NM' | | 3704 | 3704
            'radius': 1000, 'radius_units': 'feet' | | 304.8 | 304.8
            'radius': 1000, 'uom': 'FT' | | 1000 | 304.8
            'radius': null | , 'extent': {'subType': 'Circle', 'radius': 700}, 'layer': {'uom': 'ft'} | 700 | 700
            'radius': 900 | , 'radius': 700 | 900 | 700
            """)
    void aRadiusIsReadWhereverToolsPutItAndInDoubtOnTheSafeSide(
            String properties, String more, double ofZone, double ofArea) {
        String circle = feature(properties, POINT + (more == null ? "" : more));
        Job job = job("'noFly': " + circle + ", 'area': " + circle);
        Patrol patrol = job.patrol().orElseThrow();

        assertThat(radius(patrol.noFly().get(0))).isBetween(ofZone, 1.005 * ofZone);
        assertThat(radius(patrol.area())).isBetween(0.995 * ofArea, ofArea);
        assertThat(read(SpecJson.write(job)).patrol()).as("as it is stored").hasValue(patrol);
    }

    @Test
    void aFeaturesRadiusHoldsForEveryPointInIt() {
        Geometry zone = zone(feature(
                "'radius': 300",
                "'type': 'GeometryCollection', 'geometries': [{" + POINT + "}, {" + SQUARE
                        + "}, {'type': 'MultiPoint', 'coordinates': [[21, 0], [22, 0]]}]"));

        assertThat(radius(zone.getGeometryN(0))).isBetween(300.0, 302.0);
        assertThat(zone.getGeometryN(1).isRectangle()).isTrue();
        assertThat(radius(zone.getGeometryN(2).getGeometryN(1))).isBetween(300.0, 302.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "'radius': 0", "'radius': ''", "'radius': null, 'units': 'police'"})
    void aPointWithoutOneStaysAPoint(String properties) {
        assertThat(zone(feature(properties, POINT))).hasToString("POINT (20 0)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'radius': -400 | properties.radius is -400; a radius must be a number of metres that is not negative
            'radius': '1,500' | must be a number of metres
            'radius': 'NaN' | must be a number of metres
            'radius': true | must be a number of metres
            'radius': {'value': 5} | must be a number of metres
            'radius': 1e999 | must be a number of metres
            'radius': 1e9 | at most 1000 km
            'radius': '40 px' | must be m, km, ft, mi or NM
            'radius': 0.01, 'units': 'degrees' | properties.units is
            'safety_radius': 400 | name it
            'shape': 'Circle' | a circle needs a
            """)
    void aRadiusThatIsNotUnderstoodIsAnError(String properties, String words) {
        assertThatThrownBy(() -> zone(feature(properties, POINT)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aRadiusThatWouldWidenALineOrAPolygonIsAnError() {
        assertThatThrownBy(
                        () -> zone(feature("'radius': 50", "'type': 'LineString', 'coordinates': [[20, 0], [21, 0]]")))
                .hasMessageContaining("only a Point can have a radius");
        assertThatThrownBy(() -> zone(feature("'radius': 5000", SQUARE)))
                .hasMessageContaining("only a Point can have a radius");
    }

    @Test
    void aFewBytesCannotAskForMillionsOfCorners() {
        String points = "'type': 'MultiPoint', 'coordinates': " + Collections.nCopies(20_001, "[1, 2]");

        assertThatThrownBy(() -> zone(feature("'radius': 900", points)))
                .hasMessageContaining("more than 20000 circles");
    }
}
