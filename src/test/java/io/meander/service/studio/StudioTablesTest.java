package io.meander.service.studio;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.route.RouteFormat;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.patrol.map.MapPalette;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks that the tables of formats and colours in the page's JavaScript match the service's. */
class StudioTablesTest {
    private static final Path MODULES = Path.of("src/main/resources/META-INF/resources/studio");
    private static final String EXTENSION = "extension: \"(.+?)\"";

    @Test
    void aDrawingIsOfferedInEveryFormat() throws IOException {
        assertThat(matches("formats.js", "DRAWING_FORMATS", EXTENSION))
                .map(extension -> TrajectoryFormat.of(extension).orElseThrow())
                .containsExactlyInAnyOrder(TrajectoryFormat.values());
    }

    @Test
    void aRouteIsOfferedInEveryFormatAndMissionsBySortie() throws IOException {
        assertThat(matches("formats.js", "ROUTE_FORMATS", EXTENSION))
                .map(extension -> RouteFormat.of(extension).orElseThrow())
                .containsExactlyInAnyOrder(RouteFormat.values());
        assertThat(matches("formats.js", "ROUTE_FORMATS", EXTENSION + ".*isPerSortie: true"))
                .map(extension -> RouteFormat.of(extension).orElseThrow())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(RouteFormat.values())
                        .filter(RouteFormat::isPerSortie)
                        .toList());
    }

    @Test
    void sortiesHaveTheColoursOfTheFiles() throws IOException {
        List<String> colors = matches("patrol/sorties.js", "COLORS", "([0-9a-f]{6})");
        int[] expected = IntStream.range(0, 200).map(MapPalette::sortieColor).toArray();
        for (int k = 0; k < expected.length; k++) {
            assertThat(Integer.parseInt(colors.get(k % colors.size()), 16)).isEqualTo(expected[k]);
        }
    }

    private static List<String> matches(String module, String constant, String pattern) throws IOException {
        String source = Files.readString(MODULES.resolve(module));
        int start = source.indexOf("const " + constant);
        return Pattern.compile(pattern)
                .matcher(source.substring(start, source.indexOf(";\n", start)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
