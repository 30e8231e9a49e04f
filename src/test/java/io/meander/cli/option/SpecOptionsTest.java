package io.meander.cli.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.fit.Spec;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

class SpecOptionsTest {
    @Mixin
    private SpecOptions options;

    @Parameters(arity = "0..1")
    private String input;

    @TempDir
    Path folder;

    private Spec parse(String... args) throws IOException {
        new CommandLine(this).setOverwrittenOptionsAllowed(true).parseArgs(args);
        return options.resolve(TestData.LIMITS);
    }

    private String file(String json) throws IOException {
        return Files.writeString(folder.resolve("spec.json"), json).toString();
    }

    @Test
    void eachFlagSetsItsField() throws IOException {
        Spec spec = parse(("--weights free --interpolation bilinear --length 900 --min-radius 7 --color"
                        + " --pin 0:10,20.5 --pin 30:1e2,.5 --mean -3,4 --closed photo.png")
                .split(" "));

        assertThat(input).isEqualTo("photo.png");
        assertThat(spec)
                .usingRecursiveComparison()
                .isEqualTo(Spec.builder()
                        .weights(Spec.Weights.FREE)
                        .interpolation(Spec.Interpolation.BILINEAR)
                        .length(900)
                        .minRadius(7)
                        .color(true)
                        .pins(List.of(new Spec.Pin(0, 10, 20.5), new Spec.Pin(30, 100, 0.5)))
                        .mean(-3, 4)
                        .closed(true)
                        .build());
    }

    @Test
    void flagsUndoAndReplaceWhatTheFileSays() throws IOException {
        String file = file("{\"closed\": true, \"color\": true, \"pins\": [{\"index\": 1, \"x\": 2, \"y\": 3}]}");

        Spec spec = parse("--no-closed", "--spec", file, "--color", "--no-color", "--pin", "4:5,6");

        assertThat(spec.closed()).isFalse();
        assertThat(spec.color()).isFalse();
        assertThat(spec.pins()).containsExactly(new Spec.Pin(4, 5, 6));
    }

    @Test
    void theFileIsReadOnceAndTellsWhichFieldsWereGiven() throws IOException {
        String file = file("{\"points\": 8192, \"seed\": null, \"color\": true, \"shape\": \"dashes\"}");
        assertThat(parse("--spec", file, "--dash-length", "3").dashLength()).hasValue(3);
        Files.delete(Path.of(file));

        assertThat(options.resolve(TestData.LIMITS).color()).isTrue();
        assertThat(List.of("points", "dashLength"))
                .allSatisfy(field -> assertThat(options.has(field)).isTrue());
        assertThat(List.of("seed", "closed", "pins"))
                .allSatisfy(field -> assertThat(options.has(field)).isFalse());
    }

    @Test
    void withoutFlagsNothingIsGiven() throws IOException {
        parse("photo.png");

        assertThat(options.isGiven()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pin=10,20", "--pin=0:1,5,2,5", "--pin=a:1,2", "--mean=1", "--mean=NaN,1"})
    void aMalformedPlaceIsShownWithTheRightForm(String flag) {
        assertThatExceptionOfType(ParameterException.class)
                .isThrownBy(() -> parse(flag))
                .withMessageStartingWith(flag.replace("=", " is \""))
                .withMessageContaining("X,Y, such as");
    }
}
