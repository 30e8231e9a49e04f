package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.fit.Fitter;
import io.meander.fit.LaguerreCells;
import io.meander.fit.Trajectory;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.Message;
import io.meander.format.OutputFormat;
import io.meander.format.SpecJson;
import io.meander.testing.Data;
import io.meander.testing.Scenes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made again from a message and a state is compared with what the library gives. */
class RevivalTest {
    private final Bench bench = new Bench();

    private Trajectory fit(String fields) {
        String spec = "{'type': 'spec', 'points': 120, " + fields + "}";
        bench.send(spec).send((Object) Scenes.frame(0));
        return new Fitter(SpecJson.read(Json.readObject(Bench.json(spec), Code.BAD_SPEC), Limits.NONE))
                .update(Data.decode(Scenes.frame(0)));
    }

    private Trajectory revived() {
        return Revival.trajectory(
                Message.read(Bench.json(bench.last().toString())), StreamState.fromBytes(bench.stored));
    }

    private static double[] corners(Trajectory trajectory) {
        DoubleStream.Builder all = DoubleStream.builder();
        LaguerreCells.forEach(trajectory, cell -> Arrays.stream(cell).forEach(all));
        return all.build().sorted().toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'shape': 'curve'",
                "'shape': 'curve', 'length': 300",
                "'shape': 'dashes'",
                "'shape': 'dots', 'weights': 'free'",
                "'shape': 'dots', 'interpolation': 'bicubic'"
            })
    void theCellsAreThoseOfTheFit(String fields) {
        double[] expected = corners(fit(fields));

        assertThat(corners(revived())).containsExactly(expected, within(0.01));
    }

    @Test
    void aMessageWithoutAToneGetsThatOfItsFrame() {
        Trajectory expected = fit("'density': 'light'");
        ((ObjectNode) bench.last()).remove(List.of("density", "tone"));

        assertThat(OutputFormat.SVG.write(revived())).isEqualTo(OutputFormat.SVG.write(expected));
    }
}
