package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.format.image.PnmCodec;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.write(folder.resolve("in.pgm"), TestScenes.frame(0));
        Files.write(folder.resolve("cut.pgm"), Arrays.copyOf(TestScenes.frame(0), 99));
        Files.write(folder.resolve("white.pgm"), PnmCodec.writePgm(TestScenes.flat(9, 9, 1)));
        Files.writeString(folder.resolve("spec.json"), "{\"points\": 200, \"maxStep\": 9}");
        Files.writeString(folder.resolve("old.svg"), "precious");
        Files.createDirectory(folder.resolve("empty"));
    }

    /** A word that begins with ~ names a file in the test's folder. */
    private int run(String line) {
        return Main.run(
                new PrintWriter(err, true),
                Arrays.stream(line.split(" +"))
                        .map(word -> word.startsWith("~")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    @Test
    void renderWritesEachFormatAndFlagsWinOverTheSpecFile() throws IOException {
        assertThat(run("render ~in.pgm -o ~a.json ~a.csv -o ~old.svg ~a.PNG --spec ~spec.json --max-step 6"))
                .isZero();

        JsonNode json = new ObjectMapper().readTree(folder.resolve("a.json").toFile());
        assertThat(MeasuredDrawing.of(json).assertAdmissible().maxStep()).isEqualTo(6);
        assertThat(Files.readAllLines(folder.resolve("a.csv"))).hasSize(201);
        assertThat(folder.resolve("old.svg")).content().startsWith("<svg");
        assertThat(Files.readAllBytes(folder.resolve("a.PNG"))).startsWith(0x89, 'P', 'N', 'G');
        assertThat(folder).isDirectoryNotContaining("glob:**/.*");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rendre ~in.pgm                                  | did you mean
            render ~in.pgm                                  | --output
            render ~in.pgm -o ~old.svg --pionts 5           | --pionts
            render ~in.pgm -o ~old.svg --points many        | --points
            render ~in.pgm -o ~old.svg --max-step -1        | maxStep is -1
            render ~in.pgm -o ~old.svg --max-step NaN       | maxStep is NaN
            render ~in.pgm -o ~old.svg --points 3000000     | the limit is 2097152
            render ~in.pgm -o ~old.svg --spec ~in.pgm       | in.pgm: the JSON is not valid
            render ~in.pgm -o ~old.svg ~a.pdf               | .json, .csv, .svg, .png
            render ~in.pgm -o ~old.svg ~no/a.png            | create it first
            render ~none.png -o ~old.svg                    | none.png does not exist
            render ~empty -o ~old.svg                       | is a folder
            render ~cut.pgm -o ~old.svg                     | cut off
            render ~white.pgm -o ~old.svg                   | all white
            render ~in.pgm -o ~old.svg --density motion     | nothing moves
            render ~spec.json -o ~old.svg                   | no known image format
            send ~in.pgm --stream a/b                       | no stream id
            send ~empty --stream a                          | holds no image
            send ~cut.pgm --stream a                        | cut off
            send ~in.pgm --stream a --fps -3                | --fps
            send ~in.pgm --stream a --bootstrap nowhere     | HOST:PORT
            serve --port 70000                              | from 0 to 65535
            serve --max-events many                         | --max-events
            serve --max-events 0                            | --max-events must be at least 1
            serve --max-sources 0                           | --max-sources and --max-cells must be at least 1
            serve --retention-hours 0                       | or -1 for no limit
            serve --max-solve-seconds 0                     | must be at least 1
            serve --solve-memory 999999999999999            | less than the heap
            demo --max-cells -1                             | --max-sources and --max-cells must be at least 1
            demo ~none.mp4                                  | does not exist
            """)
    void badUsageIsOneLineAndLeavesTheOutputAsItWas(String line, String words) {
        assertThat(run(line)).isEqualTo(2);

        assertThat(err.toString()).hasLineCount(1).startsWith("meander: ").contains(words);
        assertThat(folder.resolve("old.svg")).hasContent("precious");
    }

    @Test
    void aPortThatIsTakenIsNamedBeforeAnythingStarts() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(run("serve --port " + taken.getLocalPort())).isEqualTo(2);
            assertThat(err.toString()).contains("port " + taken.getLocalPort(), "--port");
        }
    }

    @Test
    void aNameCannotBreakTheLineOrSteerTheTerminal() {
        assertThat(run("render ~a\n\u001b[2Jb.png -o ~old.svg")).isEqualTo(2);

        assertThat(err.toString()).hasLineCount(1).doesNotContain("\u001b");
    }
}
