package io.meander.format.incident;

import static io.meander.format.incident.SampleTables.FADING;
import static io.meander.format.incident.SampleTables.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.InputException;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import io.meander.format.incident.SkippedRows.SkipReason;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncidentTimesTest {
    private static String table(String... times) {
        return Arrays.stream(times).map(time -> "\\10;50;" + time).collect(Collectors.joining("", "lon;lat;time", ""));
    }

    private static List<String> times(IncidentTable incidents) {
        return incidents.rows().stream()
                .map(row -> Instant.ofEpochMilli(Math.round(1000 * row.time())).toString())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-01-31T14:30:00Z",
                "2025-01-31 14:30:00+00",
                "2025-01-31T09:30:00.000-05:00",
                "2025-01-31T15:30+01:00[Europe/Paris]",
                "2025/1/31 20:00 +0530",
                "20250131T143000Z",
                "202501311430",
                "1/31/25 14:30",
                "01/31/2025 02:30:00 PM",
                "31.01.2025 14.30",
                "31-Jan-25 14:30",
                "January 31st, 2025 at 9:30 a.m. EST",
                "Fri, 31 Jan 2025 14:30:00 GMT",
                "Fri Jan 31 15:30:00 CET 2025",
                "31 janvier 2025 14h30",
                "2025\u5E741\u670831\u65E5 14:30",
                "1738333800",
                "1738333800000",
                "45688,604166667"
            })
    void oneMomentInManySpellings(String time) {
        assertThat(times(read(table(time), FADING))).containsExactly("2025-01-31T14:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"M/d/yy H:mm", "dd.MM.yyyy HH:mm:ss", "d MMM yyyy h:mm a", "yyyyMMddHHmmss", "d/M/yy H:mm"})
    void whatAFormatterWritesIsReadBack(String pattern) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
        List<Instant> moments = new Random(2)
                .longs(200, 28_000_000, 29_000_000)
                .mapToObj(minute -> Instant.ofEpochSecond(60 * minute))
                .toList();

        assertThat(times(read(table(moments.stream().map(format::format).toArray(String[]::new)), FADING)))
                .isEqualTo(moments.stream().map(Instant::toString).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date;time                      | 2025-01-31;14:30
            Datum;Uhrzeit                  | 31.01.2025;14.30
            Date Rptd;DATE OCC;TIME OCC    | 02/20/2025 12:00:00 AM;01/31/2025 12:00:00 AM;1430
            updated_at;occurred_at         | 2025-03-01 08:00;2025-01-31 14:30
            date;time;date_time            | 2025-01-31;09:30;2025-01-31 14:30+00
            """)
    void theTimeOfTheIncidentIsFoundAmongOthers(String names, String cells) {
        assertThat(times(read("lon;lat;" + names + "\\10;50;" + cells, FADING)))
                .containsExactly("2025-01-31T14:30:00Z");
    }

    @Test
    void oneDateDecidesTheOrderOfDayAndMonthForAll() {
        assertThat(times(read(table("01/02/2025", "13/02/2025"), FADING))).startsWith("2025-02-01T00:00:00Z");
        assertThat(times(read(table("01/02/2025", "01/13/2025"), FADING))).startsWith("2025-01-02T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"01/02/2025, 03/02/2025, is ambiguous", "13/02/2025, 02/14/2025, while other dates"})
    void anAmbiguousOrderIsAnErrorIfEventsFadeAndANoteIfNot(String first, String second, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(table(first, second), FADING))
                .withMessageContainingAll("line ", words, "--date-order dmy", "--date-order mdy");
        assertThat(read(table(first, second)).notes()).anyMatch(note -> note.contains("--date-order"));
    }

    @Test
    void theGivenOrderAndZoneApplyWhereACellLeavesThemOpen() {
        IncidentCsvSettings settings = new IncidentCsvSettings(
                Map.of(), DateOrder.DMY, ZoneId.of("America/New_York"), null, CoordinateSpace.MAP, true);

        IncidentTable incidents = read(table("01/02/2025 12:00", "01/07/2025 12:00", "2025-01-07T12:00Z"), settings);

        assertThat(times(incidents))
                .containsExactly("2025-02-01T17:00:00Z", "2025-07-01T16:00:00Z", "2025-01-07T12:00:00Z");
        assertThat(incidents.notes()).isEmpty();
        assertThat(read(table("2025-01-07 12:00")).notes())
                .singleElement()
                .asString()
                .contains("UTC", "--time-zone");
    }

    @ParameterizedTest
    @CsvSource({"'', BAD_TIME", "2025-02-30, BAD_TIME", "2025-01-05 25:00, BAD_TIME", "2205-01-05, OUTLIER_TIME"})
    void aRowWithAWrongTimeIsLeftOutOnlyIfEventsFade(String time, SkipReason reason) {
        String table = table("2025-01-01", "2025-01-02", time, "2025-01-03", "2025-01-04", "2025-01-09");

        assertThat(read(table, FADING).rows()).extracting(Incident::line).containsExactly(2L, 3L, 5L, 6L, 7L);
        assertThat(read(table, FADING).skipped())
                .extracting(SkippedRows::reason)
                .containsExactly(reason);
        assertThat(read(table).rows()).hasSize(6);
    }
}
