package io.meander.format;

import static io.meander.testing.ParserFuzzer.fuzz;
import static io.meander.testing.ParserFuzzer.texts;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.MessageEncoding;
import io.meander.format.drawing.DrawingReader;
import io.meander.format.incident.IncidentCsvReader;
import io.meander.format.incident.SampleTables;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.update.GeoJsonReader;
import io.meander.format.update.ObservationJson;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Patrol;
import io.meander.testing.VillagePatrol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamagedTextsTest {
    private static final InputLimits LIMITS = new InputLimits(100_000, 2000);

    private static final String PATROL = VillagePatrol.spec(
            VillagePatrol.AREA,
            VillagePatrol.NO_FLY,
            "'clearance': 20, 'maxAccel': 2, 'maxYawRate': 30, 'duration': 900, 'endurance': 600, 'altitude': 50",
            "'prior': 0.1, 'categoryWeights': {'Fire': 3}");

    private static final String DRAWING = """
            {'version':1,'stream':'a','revision':7,'source':{'partition':4,'offset':19,'timestamp':5},'skipped':2,'start':'warm',
            'shape':'curve','width':32,'height':24,'closed':true,'density':'dark','tone':0.5,
            'bounds':{'maxStep':16.0,'maxAccel':9},
            'x':[8.5,16.25,24],'y':[11.125,12,11.75],'weights':[0.5,0.25,0.25],'colors':['#ff0000','#00ff00','#0000ff'],
            'w2':7.59,'solveMillis':0.8}""";

    private static final String ROUTE = """
            {'version':1,'start':'cold','shape':'curve','crs':'EPSG:4326','width':0,'height':0,
            'closed':false,'bounds':{'speed':15},
            't0':'2025-06-01T12:00:00Z','dt':1.5,'recharges':[0,2],'unreachable':0.25,
            'warnings':[{'code':'low-battery','reason':'land'}],'x':[8,8.01,8],'y':[47,47.01,47],'w2':7,'solveMillis':1}""";

    private static Job job(byte[] bytes) {
        return SpecJson.readJob(Json.readObject(bytes, Code.BAD_SPEC), LIMITS);
    }

    /** An accepted spec is stored, so it must be readable again. */
    @Test
    void aSpec() {
        List<byte[]> samples = texts(
                PATROL,
                "{'points': 50, 'curves': 2}",
                "{'shape': 'dashes', 'points': 90, 'dashLength': 2.5, 'weights': 'free', 'color': true, 'seed': 7}",
                "{'points': 50, 'length': 300, 'minRadius': 2, 'closed': true, 'width': 80, 'height': 60, 'halfLife': 60}",
                "{'points': 50, 'maxStep': 6, 'maxAccel': 3,"
                        + " 'pins': [{'index': 0, 'x': 10, 'y': 20}], 'mean': {'x': 9, 'y': 9}}");
        assertThat(fuzz(2500, samples, bytes -> {
                    byte[] stored = SpecJson.write(job(bytes));
                    assertThat(stored)
                            .satisfies(again ->
                                    assertThat(SpecJson.write(job(again))).isEqualTo(stored));
                }))
                .isPositive();
    }

    @Test
    void geoJson() {
        String ring = "[[0, 0], [1.5, 0], [1.5, 1, 30], [0, 0]]";
        List<byte[]> samples = texts(
                "{'type': 'MultiPolygon', 'coordinates': [[" + ring
                        + ", [[1, 0.1], [1.2, 0.1], [1.2, 0.3], [1, 0.1]]]]}",
                "{'type': 'Polygon', 'coordinates': [[[179, 0], [-179, 0], [-179, 1], [179, 0]]]}",
                "{'type': 'FeatureCollection', 'crs': {'type': 'name', 'properties': {'name': 'EPSG:4326'}}, 'features': ["
                        + "{'type': 'Feature', 'properties': {}, 'geometry': {'type': 'Polygon', 'coordinates': ["
                        + ring + "]}}]}",
                "{'type': 'GeometryCollection', 'geometries': [{'type': 'Point', 'coordinates': [1, 2]},"
                        + " {'type': 'MultiLineString', 'coordinates': [" + ring + "]}]}");
        assertThat(fuzz(1500, samples, GeoJsonReader::parse)).isPositive();
    }

    @Test
    void eventsGridsAndPositions() {
        Optional<Patrol> patrol = job(texts(PATROL).get(0)).patrol();
        List<byte[]> onEarth = texts(
                VillagePatrol.event(10.01, ", 'time': '2025-01-07T02:45:00.5+01:00', 'category': 'Fire', 'weight': 2"));
        List<byte[]> onPlane =
                texts("{'type': 'events', 'events': [{'x': 1, 'y': 2.5, 'time': 1000}, {'x': 3, 'y': 4}]}");
        List<byte[]> grids = texts(
                "{'type': 'grid', 'width': 2, 'height': 2, 'values': [1, 2.5, 0, 4], 'left': 1, 'top': 0, 'source': 'a'}");
        List<byte[]> positions =
                texts("{'type': 'position', 'lon': 8, 'lat': 47, 'heading': 90, 'speed': 10, 'battery': 0.5,"
                        + " 'time': '2025-06-01T12:02:00Z'}");

        assertThat(List.of(
                        fuzz(
                                600,
                                onEarth,
                                bytes ->
                                        ObservationJson.readEvents(Json.readObject(bytes, Code.BAD_UPDATE), patrol, 0)),
                        fuzz(
                                600,
                                onPlane,
                                bytes -> ObservationJson.readEvents(
                                        Json.readObject(bytes, Code.BAD_UPDATE), Optional.empty(), 0)),
                        fuzz(
                                600,
                                grids,
                                bytes -> ObservationJson.readGrid(Json.readObject(bytes, Code.BAD_UPDATE), LIMITS)),
                        fuzz(
                                600,
                                positions,
                                bytes -> ObservationJson.readPosition(Json.readObject(bytes, Code.BAD_UPDATE), 0)),
                        fuzz(600, onPlane, bytes -> {
                            JsonScanner.typeOf(bytes);
                            JsonScanner.findOversizedArray(bytes, Map.of("events", 2), Code.BAD_UPDATE);
                            Json.readObject(bytes, Code.BAD_UPDATE);
                        })))
                .doesNotContain(0);
    }

    @ParameterizedTest
    @EnumSource
    void aTrajectory(MessageEncoding encoding) {
        List<byte[]> samples = texts(DRAWING, ROUTE).stream()
                .map(json -> MessageCodec.write(encoding, ResultMessage.read(json)))
                .toList();
        assertThat(fuzz(2000, samples, bytes -> {
                    ResultMessage message = ResultMessage.read(bytes);
                    for (MessageEncoding other : MessageEncoding.values()) {
                        MessageCodec.write(other, message);
                    }
                    if (!message.isRoute()) {
                        message.trajectory();
                    }
                }))
                .isPositive();
    }

    @Test
    void aTableOfIncidents() {
        List<byte[]> samples = new ArrayList<>(texts(
                "lon,lat,time,category,weight\n-75.1,39.9,2025-01-07T02:45:00Z,'Theft, petty',2\n"
                        + "-75.2,39.8,2025-01-08 03:00:00+00,Fire,1\n",
                "sep=;\r\nDate;Time;Longitude;Latitude\r\n13.01.2025;14:30;8,51;47,37\r\n14.01.2025;2:05 PM;8,52;47,38\r\n",
                "x\ty\ttimestamp\n1\t2\t1736208000\n3.5\t4\t1736208060\n",
                "lng,lat,date\n-75.1,39.9,1/13/06 0:00\n-75.2,39.8,7 Jan 2025\n",
                "lat,lon\n39\u00B054\u203230\u2033N,75\u00B06\u2032W\n39.8,-75.2\n"));
        samples.add("lon,lat\n8.5,47.3\n8.6,47.4\n".getBytes(UTF_16));
        assertThat(fuzz(500, samples, bytes -> {
                    IncidentCsvReader.looksLikeTable(bytes);
                    IncidentCsvReader.read(bytes, SampleTables.PLAIN);
                }))
                .isPositive();
    }

    @Test
    void aDrawingInSvg() {
        List<byte[]> samples = texts(
                "<svg xmlns='http://www.w3.org/2000/svg' width='80mm' height='60' viewBox='0 0 40 30'>"
                        + "<g transform='rotate(20 1 2) scale(2)'>"
                        + "<path d='M1 2L5 6C1 2 3 4 5 9Q2 2 4 4A5 3 10 0 1 20 9h3v4z'/></g></svg>",
                "<?xml version='1.0'?><!DOCTYPE svg [<!ENTITY r '4'>]>"
                        + "<svg viewBox='0 0 40 30' preserveAspectRatio='xMidYMid slice'>"
                        + "<style>.a { display: none }</style><circle cx='9' cy='9' r='&r;'/>"
                        + "<rect class='a' width='5' height='4'/>"
                        + "<rect x='1' width='50%' height='4' rx='1' style='stroke: red'/><ellipse rx='3' ry='2'/></svg>",
                "<svg width='40' height='30'><defs><polygon id='p' points='1,2 8,3 5,9'/></defs><use href='#p' x='3'/>"
                        + "<svg x='2' width='9' height='9' viewBox='0 0 3 3'><line x2='2' y2='3'/></svg>"
                        + "<polyline transform='matrix(1 0 0 1 2 3) skewX(10)' points='0 0 4 4 9 2'/></svg>");
        assertThat(fuzz(500, samples, bytes -> DrawingReader.read(bytes, LIMITS)))
                .isPositive();
    }

    @Test
    void aDrawingInCsvOrJson() {
        List<byte[]> samples =
                texts("x,y\n1,2\n3.5,4\n9,1\n", "1,5;2\r\n3;4,25\r\n7;1\r\n", "1 2\n3 4\n5 9\n", DRAWING);
        assertThat(fuzz(500, samples, bytes -> DrawingReader.read(bytes, LIMITS)))
                .isPositive();
    }
}
