package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.fit.Fitter;
import io.meander.fit.Trajectory;
import io.meander.fit.TrajectoryCells;
import io.meander.format.json.Json;
import io.meander.format.message.ResultMessage;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.format.update.SpecJson;
import io.meander.stream.store.StateRecord;
import io.meander.stream.store.StoredResults;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares a result that is rebuilt from a message and a state with what the library gives. */
class StoredResultsTest {
    private final PartitionHarness harness = new PartitionHarness();

    private Trajectory fit(String fields) {
        String spec = "{'type': 'spec', 'points': 120, " + fields + "}";
        harness.send(spec).send((Object) TestScenes.frame(0));
        return new Fitter(SpecJson.read(Json.readObject(PartitionHarness.json(spec), Code.BAD_SPEC), InputLimits.NONE))
                .update(TestData.decode(TestScenes.frame(0)));
    }

    private Trajectory rebuilt() {
        return StoredResults.trajectory(
                ResultMessage.read(PartitionHarness.json(harness.last().toString())),
                StateRecord.fromBytes(harness.stored).state());
    }

    private static double[] corners(Trajectory trajectory) {
        DoubleStream.Builder all = DoubleStream.builder();
        TrajectoryCells.forEach(trajectory, cell -> Arrays.stream(cell).forEach(all));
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

        assertThat(corners(rebuilt())).containsExactly(expected, within(0.01));
    }

    @Test
    void aMessageWithoutAToneGetsThatOfItsFrame() {
        Trajectory expected = fit("'density': 'light'");
        ((ObjectNode) harness.last()).remove(List.of("density", "tone"));

        assertThat(TrajectoryFormat.SVG.write(rebuilt())).isEqualTo(TrajectoryFormat.SVG.write(expected));
    }
}
