package io.meander.format.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.meander.InputException;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ResultMessageTest {
    /** From before messages had a density and a tone. */
    private static final String OLD = """
            {"version":1,"stream":"a","revision":7,"source":{"partition":4,"offset":19,"timestamp":5},"skipped":2,\
            "start":"warm","shape":"curve","width":32,"height":24,"closed":false,"bounds":{"maxStep":16.0},\
            "x":[8.5,16.25,24],"y":[11.125,12,11.75],"w2":7.59,"solveMillis":0.8}""";

    private static int[] levels(Trajectory trajectory) {
        return RasterRenderer.render(trajectory, PlotSettings.DEFAULT)
                .getRaster()
                .getPixels(0, 0, trajectory.width(), trajectory.height(), (int[]) null);
    }

    @ParameterizedTest
    @MethodSource("io.meander.format.message.SampleResults#messages")
    void convertingChangesNoByte(ResultMessage message) {
        byte[] json = MessageCodec.write(MessageEncoding.JSON, message);
        byte[] protobuf = MessageCodec.write(MessageEncoding.PROTOBUF, message);

        assertThat(List.of(MessageCodec.encodingOf(json), MessageCodec.encodingOf(protobuf)))
                .containsExactly(MessageEncoding.JSON, MessageEncoding.PROTOBUF);
        assertThat(MessageCodec.convert(MessageEncoding.JSON, protobuf)).isEqualTo(json);
        assertThat(MessageCodec.convert(MessageEncoding.PROTOBUF, json)).isEqualTo(protobuf);
    }

    @ParameterizedTest
    @MethodSource("io.meander.format.message.SampleResults#drawings")
    void aMessageDrawsAsItsTrajectoryDoes(Trajectory original) {
        for (MessageEncoding encoding : MessageEncoding.values()) {
            Trajectory copy = ResultMessage.read(MessageCodec.write(encoding, ResultMessage.of(original)))
                    .trajectory();

            int[] expected = levels(original);
            int[] actual = levels(copy);
            boolean isExact = original.spec().weights() == Spec.Weights.EQUAL;
            assertThat(IntStream.range(0, expected.length)
                            .map(i -> Math.abs(expected[i] - actual[i]))
                            .sum())
                    .isLessThanOrEqualTo(isExact ? 0 : 2);
            assertThat(copy.weight(7)).isCloseTo(original.weight(7), withinPercentage(1e-4));
            for (TrajectoryFormat format : TrajectoryFormat.values()) {
                if (isExact && format != TrajectoryFormat.CELLS) {
                    assertThat(format.write(copy)).as("%s", format).isEqualTo(format.write(original));
                }
            }
            assertThatThrownBy(() -> TrajectoryFormat.CELLS.write(copy))
                    .hasMessageContaining("does not hold its cells");
        }
    }

    @Test
    void anOlderMessageIsDrawnAndGainsNoFields() {
        byte[] protobuf = MessageCodec.convert(MessageEncoding.PROTOBUF, OLD.getBytes(UTF_8));

        assertThat(MessageCodec.convert(MessageEncoding.JSON, protobuf))
                .asString(UTF_8)
                .isEqualTo(OLD);
        assertThat(levels(ResultMessage.read(protobuf).trajectory())).contains(0, 255);
    }

    @Test
    void fieldsOfALaterReleaseAreIgnored() {
        byte[] protobuf = MessageCodec.convert(MessageEncoding.PROTOBUF, OLD.getBytes(UTF_8));
        byte[] field99 = {(byte) 0x98, 0x06, 1};

        assertThat(MessageCodec.convert(
                        MessageEncoding.PROTOBUF,
                        OLD.replace("\"w2\"", "\"new\":[{}],\"w2\"").getBytes(UTF_8)))
                .isEqualTo(protobuf);
        assertThat(MessageCodec.convert(
                        MessageEncoding.JSON,
                        ByteBuffer.allocate(protobuf.length + 3)
                                .put(protobuf)
                                .put(field99)
                                .array()))
                .asString(UTF_8)
                .isEqualTo(OLD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version":1 | "version":2                         | version 2
            16.25,      | ''                                  | one number each
            16.25       | "16.25"                             | x[1]
            16.25       | 1e999                               | finite
            "curve"     | "dashes"                            | two ends
            "curve"     | "blobs"                             | shape
            "w2"        | "curveStarts":[0,1],"w2"            | too many curves
            "w2"        | "curveStarts":[1],"w2"              | evenly
            "width":32  | "width":0                           | at least 1
            "w2"        | "weights":[1],"w2"                  | one item each
            "w2"        | "colors":["red","red","red"],"w2"   | #rrggbb
            {"version"  | PNG                                 | neither JSON nor protobuf
            """)
    void aWrongMessageIsRefused(String part, String replacement, String reason) {
        assertThatThrownBy(
                        () -> ResultMessage.read(OLD.replace(part, replacement).getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void damagedProtobufIsReadOrRefusedAndNeverCrashes() {
        byte[] whole = MessageCodec.convert(MessageEncoding.PROTOBUF, OLD.getBytes(UTF_8));
        Random random = new Random(1);
        List<Throwable> failures = IntStream.range(0, 3000)
                .mapToObj(trial -> {
                    byte[] damaged =
                            Arrays.copyOf(whole, trial % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                    return catchThrowable(() -> ResultMessage.read(damaged).trajectory());
                })
                .toList();

        assertThat(failures)
                .containsNull()
                .filteredOn(failure -> failure != null)
                .isNotEmpty()
                .allMatch(InputException.class::isInstance);
    }
}
