package io.meander.format.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.testing.TestData;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class PatrolJsonTest {
    private static final String VEHICLE = "'base': {'lon': 1, 'lat': 2}, 'speed': 10";
    private static final String SQUARE = "{'type': 'Polygon', 'coordinates': [[[0,0], [4,0], [4,4], [0,4], [0,0]]]}";
    private static final String SQUARE_TEXT = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";

    private static Job read(String json) {
        return read(json.replace("VEHICLE", VEHICLE)
                .replace("SQUARE", SQUARE)
                .replace('\'', '"')
                .getBytes(UTF_8));
    }

    private static Job read(byte[] json) {
        return SpecJson.readJob(Json.readObject(json, Code.BAD_SPEC), TestData.LIMITS);
    }

    private static Patrol patrol(String fields) {
        return read("{'patrol': {VEHICLE, " + fields + "}}").patrol().orElseThrow();
    }

    private static Geometry shape(String text) throws ParseException {
        return new WKTReader().read(text);
    }

    @Test
    void everyFieldIsReadAndComesBackAsItWasWritten() throws ParseException {
        Job job = read("""
                {'points': 99, 'seed': 4, 'halfLife': 0.1, 'backlog': 'all', 'patrol': {VEHICLE, 'area': SQUARE,
                 'clearance': 5, 'maxAccel': 6, 'maxYawRate': 7, 'duration': 900, 'endurance': 800, 'altitude': 11,
                 'bandwidth': 12, 'prior': 0.3, 'categoryWeights': {'Vol à la tire': 2.5, 'Noise': 0, 'Other': null},
                 'noFly': [null, {'type': 'GeometryCollection', 'geometries': [SQUARE,
                   {'type': 'MultiPoint', 'coordinates': [[-75.014967420252006, 1e-17]]},
                   {'type': 'MultiLineString', 'coordinates': [[[1, 1], [2, 0.30000000000000004]]]}]}]}}""");

        assertThat(job.patrol())
                .contains(new Patrol(
                        shape(SQUARE_TEXT),
                        List.of(
                                shape("GEOMETRYCOLLECTION EMPTY"),
                                shape("GEOMETRYCOLLECTION (" + SQUARE_TEXT
                                        + ", MULTIPOINT ((-75.014967420252006 1e-17)),"
                                        + " MULTILINESTRING ((1 1, 2 0.30000000000000004)))")),
                        5,
                        new LonLat(1, 2),
                        10,
                        6,
                        7,
                        900,
                        800,
                        11,
                        OptionalDouble.of(12),
                        0.3,
                        Map.of("Vol à la tire", 2.5, "Noise", 0.0)));
        Job again = read(SpecJson.write(job));
        assertThat(again.patrol()).isEqualTo(job.patrol());
        assertThat(again.halfLife()).hasValue(0.1);
        assertThat(again.spec()).usingRecursiveComparison().isEqualTo(job.spec());
    }

    @Test
    void aPlanarJobComesBackAndItsKernelIsTheSpacingUnlessGiven() {
        Job job = read(SpecJson.write(read("{'width': 400, 'height': 100, 'bandwidth': 2.5}")));

        assertThat(job.width()).hasValue(400);
        assertThat(job.height()).hasValue(100);
        assertThat(job.bandwidthOn(400, 100)).isEqualTo(2.5);
        assertThat(read("{'points': 100}").bandwidthOn(400, 100)).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"null, null, 3600, 3600", "500, null, 500, 500", "null, 700, 700, 700", "500, 700, 500, 700"})
    void durationAndEnduranceStandInForEachOther(String duration, String endurance, double shift, double battery) {
        Patrol patrol = patrol("'duration': " + duration + ", 'endurance': " + endurance);

        assertThat(patrol.duration()).isEqualTo(shift);
        assertThat(patrol.endurance()).isEqualTo(battery);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SQUARE",
                "{'type': 'Feature', 'id': 7, 'properties': null, 'geometry': SQUARE, 'crs': null}",
                "{'type': 'FeatureCollection', 'bbox': [0, 0, 4, 4], 'features': [{'type': 'Feature', 'geometry': null},"
                        + " {'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [9, 9]}},"
                        + " {'type': 'Feature', 'geometry': SQUARE}]}",
                "{'type': 'GeometryCollection', 'geometries': [{'type': 'Polygon', 'coordinates': []}, SQUARE]}",
                "{'type': 'MultiPolygon', 'coordinates': [[[[0,0], [0,4], [4,4], [4,0], [0,0]]]]}",
                "{'type': 'Polygon', 'coordinates': [[[0,0,30], [4,0,30], [4,4,null], [0,4,30,1]]]}"
            })
    void anAreaMayBeSavedInAnyForm(String area) throws ParseException {
        assertThat(patrol("'area': " + area).area().equalsTopo(shape(SQUARE_TEXT)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'name', 'properties': {'name': 'urn:ogc:def:crs:OGC:1.3:CRS84'}}",
                "{'type': 'name', 'properties': {'name': 'urn:ogc:def:crs:EPSG::4326'}}",
                "{'type': 'name', 'properties': {'name': 'http://www.opengis.net/def/crs/OGC/1.3/CRS84'}}",
                "{'type': 'EPSG', 'properties': {'code': 4326}}",
                "'epsg:4326'"
            })
    void wgs84MayBeNamedInAnyWay(String crs) throws ParseException {
        assertThat(patrol("'noFly': {'type': 'Feature', 'crs': " + crs + ", 'geometry': SQUARE}")
                        .noFly())
                .containsExactly(shape(SQUARE_TEXT));
    }

    @Test
    void holesInvalidPolygonsAndLongitudesPast180StayAsTheyAre() throws ParseException {
        Patrol patrol = patrol("""
                'area': {'type': 'MultiPolygon', 'coordinates': [
                  [[[179,0], [181,0], [181,2], [179,2]], [[180,1], [180.5,1], [180,1.5]]], [[[358,0], [359,0], [359,1]]]]},
                'noFly': [{'type': 'Polygon', 'coordinates': [[[0,0], [1,1], [1,0], [0,1], [0,0]]]}]""");

        assertThat(patrol.area())
                .isEqualTo(
                        shape("MULTIPOLYGON (((179 0, 181 0, 181 2, 179 2, 179 0), (180 1, 180.5 1, 180 1.5, 180 1)),"
                                + " ((358 0, 359 0, 359 1, 358 0)))"));
        assertThat(patrol.noFly()).containsExactly(shape("POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))"));
        assertThat(read("{'patrol': {'base': {'lon': 181, 'lat': 1}, 'speed': 1}}")
                        .patrol())
                .map(Patrol::base)
                .contains(new LonLat(-179, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'nofly': []                                   | patrol has no field "nofly"; did you mean "noFly"
            'halfLife': 5                                 | move it out
            'prior': 1.5                                  | prior is 1.5; it must be from 0 to 1
            'clearance': '100 m'                          | patrol.clearance is "100 m"
            'categoryWeights': ['a']                      | write it as {"Thefts": 2
            'categoryWeights': {'a\\nb': 'x'}             | patrol.categoryWeights["a\\nb"] is "x"
            'area': 'city.geojson'                        | it must be the GeoJSON itself
            'area': {'type': 'Point', 'coordinates': [1, 2]}      | patrol.area has only lines or points
            'area': {'type': 'FeatureCollection', 'features': []} | patrol.area is empty
            'area': {'type': 'polygon'}                   | did you mean "Polygon"
            'area': {'type': 'Topology'}                  | convert the TopoJSON
            'area': {'rings': []}                         | patrol.area.type is missing
            'noFly': [{'type': 'Feature', 'geom': SQUARE}]        | patrol.noFly[0].geometry is missing
            'noFly': [SQUARE, {'type': 'Polygon'}]        | patrol.noFly[1].coordinates is missing
            'noFly': {'type': 'Polygon', 'coordinates': [[0, 0], [1, 1]]} | check the brackets
            'noFly': {'type': 'Point', 'coordinates': ['1', '2']}         | without quotes
            'noFly': [SQUARE, {'type': 'Point', 'coordinates': [35.7, 139.7]}] | noFly[1].coordinates has longitude 35.7
            'noFly': {'type': 'Point', 'coordinates': [35.7, 139.7]}      | swapped
            'noFly': {'type': 'Point', 'coordinates': [485000, 4423000]}  | projected
            'noFly': {'type': 'Feature', 'crs': {'properties': {'name': 'EPSG:24326'}}} | noFly.crs is "EPSG:24326"
            """)
    void anErrorInAPatrolNamesItsPlaceAndCause(String fields, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> patrol(fields))
                .withMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'patrol': true}                                      | write it as {"base"
            {'patrol': {'speed': 1}}                              | patrol has no base
            {'patrol': {'base': {'lon': 1, 'lat': 2}}}            | patrol has no speed
            {'patrol': {'base': [1, 2], 'speed': 1}}              | write it as {"lon"
            {'patrol': {'base': {'lng': 1, 'lat': 2}, 'speed': 1}}| did you mean "lon"
            {'speed': 5}                                          | move it into "patrol"
            {'patrol': {VEHICLE}, 'shape': 'dots'}                | shape dots is for drawings, not for a patrol
            {'patrol': {VEHICLE}, 'maxStep': 3}                   | use speed in patrol
            {'patrol': {VEHICLE}, 'bandwidth': 3}                 | move it into patrol
            {'patrol': {VEHICLE}, 'curves': 2}                    | curves is for drawings
            {'patrol': {VEHICLE}, 'closed': true}                 | closed is for drawings
            {'patrol': {VEHICLE}, 'color': true}                  | color is for drawings
            {'patrol': {VEHICLE}, 'width': 3}                     | width and height are for drawings
            {'width': 3}                                          | give both
            {'width': 3, 'height': 0}                             | height is 0; it must be at least 1
            {'width': 9000, 'height': 9000}                       | the domain has 9000 x 9000 pixels
            {'halfLife': 0}                                       | it must be above 0
            {'bandwidth': -1}                                     | bandwidth is -1
            """)
    void anErrorInAJobNamesItsCause(String json, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(json))
                .withMessageContaining(words);
    }
}
