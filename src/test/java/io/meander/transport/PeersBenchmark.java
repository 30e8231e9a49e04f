package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.CgalYardstick;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The triangulation beside those of CGAL, Tinfour and JTS. The method is in docs/performance.md. */
class PeersBenchmark {
    @BeforeAll
    static void printHeader() {
        System.out.println("| Sites | CGAL | Meander, built | Meander, updated | Tinfour | JTS |");
    }

    @ParameterizedTest
    @ValueSource(ints = {8192, 262_144})
    void milliseconds(int sites) throws Exception {
        StringBuilder row =
                new StringBuilder(String.format(Locale.ROOT, "| %,d | %.1f |", sites, CgalYardstick.millis(sites)));
        for (String method : List.of("build", "update", "tinfour", "jts")) {
            double best = new Runner(new OptionsBuilder()
                            .include(TriangulationWorkloads.class.getName() + "." + method)
                            .param("count", String.valueOf(sites))
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
            assertThat(best).isPositive();
            row.append(String.format(Locale.ROOT, " %.1f |", best));
        }
        System.out.println(row);
    }
}
