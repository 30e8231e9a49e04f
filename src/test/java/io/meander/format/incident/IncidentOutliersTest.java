package io.meander.format.incident;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentOutliersTest {
    /** Times are in days from today. */
    @ParameterizedTest
    @CsvSource({
        "-1 13000, 1",
        "-3 -2 -1 13000, 1",
        "-6 -5 -4 -3 -2 -1 40, 1",
        "-6 -5 -4 -3 -2 13000 13001 13002, 3",
        "-9000 -5000 -1, 0",
        "-2 -1 0.5 1.2, 0",
        "-1 40 50 60, 0"
    })
    void aMinorityOfRowsThatIsFarAheadOfTodayIsAnOutlier(String days, int outliers) {
        double today = (double) Instant.now().getEpochSecond();
        List<Incident> rows = Arrays.stream(days.split(" "))
                .map(day -> new Incident(2, 0, 0, today + 86_400 * Double.parseDouble(day), "", 1))
                .toList();

        assertThat(rows.stream().filter(IncidentOutliers.inTime(rows)).toList())
                .isEqualTo(rows.subList(rows.size() - outliers, rows.size()));
    }
}
