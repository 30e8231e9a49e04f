package io.meander.format.incident;

import static io.meander.format.incident.SampleTables.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import io.meander.format.incident.SkippedRows.SkipReason;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncidentCsvReaderTest {
    private static final String TOWN = "lon,lat,weight\\-75.1,39.9,1\\-75.2,39.8,1\\-75.3,40.1,1\\";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lon,lat\\-75.125,39.5",
                "id,Latitude,LONGITUDE\\7,39.5,-75.125",
                "point_x,point_y\\-75.125,39.5",
                "X,Y,lat,lng\\2690000,240000,39.5,-75.125",
                "Start_Lat,Start_Lng\\39.5,-75.125",
                "decimalLatitude,decimalLongitude\\39.5,-75.125",
                "Breitengrad;L\u00E4ngengrad\\39,5;-75,125",
                "lat (deg)\tlon (deg)\\39.5\t-75.125",
                "lon,lat\\\"-75,125\",\"39,5\"",
                "sep=|\\lon|lat\\ -75.125 | 39.5 ",
                "lon,lat\\\u221275.125,+39.5",
                "lon,lat\\75.125 W,39.5\u00B0N",
                "lon;lat\\75\u00B007'30\"W;39\u00B030'N",
                "lon,lat\\284.875,3.95E1",
                "Calls by lat,and lon\\\\lon,lat\\,\\-75.125,39.5\\lon,lat\\# the end"
            })
    void aPlaceIsFoundHoweverItIsNamedAndSpelt(String table) {
        IncidentTable incidents = read(table);

        assertThat(incidents.isGeographic()).isTrue();
        assertThat(incidents.rows()).extracting(Incident::x, Incident::y).containsExactly(tuple(-75.125, 39.5));
        assertThat(incidents.skipped()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "windows-1252,false"})
    void encodingsAndLineEndsChangeNothing(String charset, boolean isMarked) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (isMarked ? "\uFEFF" : "")
                    + String.join(end, "lon,lat,type", "2.5,48,\"Vol, \u00E0 pied\"", "2.25,49,Bruit");
            byte[] bytes = text.getBytes(Charset.forName(charset));

            assertThat(IncidentCsvReader.looksLikeTable(bytes)).isTrue();
            assertThat(IncidentCsvReader.read(bytes, SampleTables.PLAIN).rows())
                    .extracting(Incident::line, Incident::x, Incident::category)
                    .containsExactly(tuple(2L, 2.5, "Vol, \u00E0 pied"), tuple(3L, 2.25, "Bruit"));
        }
    }

    @Test
    void aCharsetThatIsNamedIsUsed() {
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] bytes = "lon,lat,type\n30,60,\u0428\u0443\u043C\n".getBytes(cyrillic);

        assertThat(IncidentCsvReader.read(
                                bytes,
                                new IncidentCsvSettings(Map.of(), null, null, cyrillic, CoordinateSpace.MAP, false))
                        .rows())
                .extracting(Incident::category)
                .containsExactly("\u0428\u0443\u043C");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,,1             | NO_PLACE
            NULL,n/a,1      | NO_PLACE
            -75.1,north,1   | BAD_PLACE
            39.9N,75.1W,1   | BAD_PLACE
            0,0.0,1         | ZERO
            -75.1,399,1     | OUT_OF_RANGE
            75.1,39.9,1     | FLIPPED
            75.1,-39.9,1    | FLIPPED
            -75.1,39.9,-2   | BAD_WEIGHT
            -75.1,39.9,much | BAD_WEIGHT
            -75,1,39,9,1    | TOO_WIDE
            """)
    void badRowsAreCountedByReasonAndTheRestIsKept(String row, SkipReason cause) {
        IncidentTable incidents = read(TOWN + row + "\\-75.4,40,1\\" + row);

        assertThat(incidents.rows()).extracting(Incident::x).containsExactly(-75.1, -75.2, -75.3, -75.4);
        assertThat(incidents.skipped())
                .extracting(SkippedRows::reason, SkippedRows::rows, SkippedRows::line)
                .containsExactly(tuple(cause, 2L, 5L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -75.125;39.500;2     | 2
            -75.125;39.500;1.250 | 1.25
            -75,125;39,500;1.250 | 1250
            -75.125;39.500;2,5   | 2.5
            """)
    void theDecimalMarkOfTheDegreesDecidesThatOfAnAmbiguousWeight(String row, double weight) {
        assertThat(read("lon;lat;weight\\-75;39;1\\" + row).rows())
                .extracting(Incident::x, Incident::weight)
                .endsWith(tuple(-75.125, weight));
    }

    @Test
    void aRowOfTotalsIsNoIncident() {
        IncidentTable incidents = read("id,x,y,weight\\a,10,20,1\\b,30,5,2\\Total,40,25,3");

        assertThat(incidents.rows()).extracting(Incident::x).containsExactly(10.0, 30.0);
        assertThat(incidents.skipped()).extracting(SkippedRows::reason).containsExactly(SkipReason.TOTAL);
    }

    @Test
    void aStrayControlCharacterLeavesATableOneWhileRandomBytesAreNone() {
        assertThat(IncidentCsvReader.looksLikeTable(
                        (TOWN + "-75.1,39.9,1\0").replace('\\', '\n').getBytes(UTF_8)))
                .isTrue();
        Random random = new Random(4);
        for (int trial = 0; trial < 100; trial++) {
            byte[] noise = new byte[2000];
            random.nextBytes(noise);
            assertThat(IncidentCsvReader.looksLikeTable(noise)).isFalse();
        }
    }

    @Test
    void aLastRowThatIsCutOffIsNotTakenForAPlace() {
        IncidentTable incidents =
                IncidentCsvReader.read((TOWN.replace('\\', '\n') + "-75.1,3").getBytes(UTF_8), SampleTables.PLAIN);

        assertThat(incidents.rows()).hasSize(3);
        assertThat(incidents.skipped()).extracting(SkippedRows::reason).containsExactly(SkipReason.CUT_OFF);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0.1,51.5\\0.1,51.5\\-0.2,51.4\\0,51.48",
                "179.9,-16.8\\-179.9,-16.8\\179.8,-16.7\\179.7,-16.9",
                "32.5,0.3\\32.5,-0.3\\32.6,0.2\\32.4,0"
            })
    void aTownOnAMeridianOrTheEquatorKeepsBothSigns(String rows) {
        assertThat(read("lon,lat\\" + rows).rows()).hasSize(4);
    }

    @Test
    void categoryAndWeightAreFoundOrNamedOrIgnored() {
        String table = "e,n,location type,offense description,unit,count\\10,50,Street,Theft,K9,\"2,5\"";
        Map<ColumnRole, String> place = Map.of(ColumnRole.LON, "E", ColumnRole.LAT, "n");
        Map<ColumnRole, String> all = Map.of(
                ColumnRole.LON, "e", ColumnRole.LAT, "n", ColumnRole.CATEGORY, "unit", ColumnRole.WEIGHT, "none");

        assertThat(read(table, SampleTables.naming(place)).rows())
                .extracting(Incident::x, Incident::y, Incident::category, Incident::weight)
                .containsExactly(tuple(10.0, 50.0, "Theft", 2.5));
        assertThat(read(table, SampleTables.naming(all)).rows())
                .extracting(Incident::category, Incident::weight)
                .containsExactly(tuple("K9", 1.0));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> read(table, SampleTables.naming(Map.of(ColumnRole.LON, "e", ColumnRole.LAT, "north"))))
                .withMessageContainingAll("--lat-column is \"north\"", "\"unit\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b\\1,2                      | --lon-column and --lat-column
            -75.1,39.9\\-75.2,39.8        | add a first line
            lon,lat                       | no rows follow
            lat,lon\\-121.4,38.5          | not swapped
            lon,lat\\2690000,240000       | projected
            lon,lat,type\\1,2,"Theft\\3,4 | line 2 opens a quote
            """)
    void aTableWithNothingToUseSaysWhy(String table, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(table))
                .withMessageContaining(words);
    }

    @Test
    void xAndYArePixelsUnlessTheSpecHasAPatrol() {
        IncidentCsvSettings patrol = new IncidentCsvSettings(Map.of(), null, null, null, CoordinateSpace.MAP, false);

        assertThat(read("x;y\\1.234,5;0\\0;0").rows()).extracting(Incident::x).containsExactly(1234.5, 0.0);
        assertThat(read("x,y\\10,50").isGeographic()).isFalse();
        assertThat(read("x,y\\10,50", patrol).isGeographic()).isTrue();
    }

    @Test
    void onAPlaneAnOutlierIsLeftOutAndTheOutskirtsAreNot() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            StringBuilder table = new StringBuilder("x,y");
            for (int row = 0; row < 200; row++) {
                table.append("\\" + 100 * random.nextExponential() + "," + random.nextGaussian(500, 50));
            }
            IncidentTable incidents = read(table + "\\99999,500\\50,-500").withoutOutliers();

            assertThat(incidents.skipped())
                    .extracting(SkippedRows::reason, SkippedRows::rows, SkippedRows::line)
                    .containsExactly(tuple(SkipReason.OUTLIER, 2L, 202L));
        }
    }

    @Test
    void aCellCannotControlTheTerminal() {
        assertThat(read(TOWN + "\"\u001b[2J\nSent\",1,1").skipped().get(0).describe())
                .hasLineCount(1)
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a film", "{\"a\": 1, \"b\": 2}", "<svg viewBox='0,0'/>", "YUV4MPEG2 W2 H1\nFRAME\n,;"})
    void otherFilesAreNoTables(String text) {
        assertThat(IncidentCsvReader.looksLikeTable(text.getBytes(UTF_8))).isFalse();
        assertThat(IncidentCsvReader.looksLikeTable(TestScenes.frame(0))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "philadelphia_2025.csv,  7841, -75.09689951, 2025-01-07T02:45:00Z, Thefts",
        "sacramento_2006_01.csv, 7584, -121.3914158, 2006-01-01T00:00:00Z, 10851(A)VC TAKE VEH W/O OWNER"
    })
    void citiesTablesLoadAsTheyAre(String name, int rows, double lon, Instant time, String category)
            throws IOException {
        IncidentTable incidents =
                IncidentCsvReader.read(Files.readAllBytes(TestData.file("incidents/" + name)), SampleTables.FADING);

        assertThat(incidents.rows()).hasSize(rows);
        assertThat(incidents.rows().get(0).x()).isCloseTo(lon, within(1e-12));
        assertThat(incidents.rows().get(0).time()).isEqualTo(time.getEpochSecond());
        assertThat(incidents.rows().get(0).category()).isEqualTo(category);
    }
}
