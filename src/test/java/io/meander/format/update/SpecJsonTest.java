package io.meander.format.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.testing.TestData;
import io.meander.text.Wording;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecJsonTest {
    private static Spec read(byte[] json) {
        return SpecJson.read(Json.readObject(json, Code.BAD_SPEC), TestData.LIMITS);
    }

    @Test
    void everyFieldComesBackAsItWasWritten() {
        Spec spec = Spec.builder()
                .points(77)
                .density(Spec.Attraction.LIGHT)
                .maxStep(0.1 + 0.2)
                .maxAccel(1e-5)
                .weights(Spec.Weights.FREE)
                .interpolation(Spec.Interpolation.BICUBIC)
                .length(900.5)
                .minRadius(7.07)
                .closed(true)
                .pins(List.of(new Spec.Pin(76, 1.5, 2), new Spec.Pin(0, 3, 1e-9)))
                .mean(4, 5.25)
                .color(true)
                .backlog(Spec.Backlog.ALL)
                .seed(Long.MIN_VALUE)
                .build();

        assertThat(read(SpecJson.write(spec))).usingRecursiveComparison().isEqualTo(spec);
        Spec dashes = Spec.builder().shape(Spec.Shape.DASHES).dashLength(2.5).build();
        assertThat(read(SpecJson.write(dashes))).usingRecursiveComparison().isEqualTo(dashes);
        assertThat(read(SpecJson.write(Spec.builder().curves(5).build())).curves())
                .isEqualTo(5);
    }

    @Test
    void theDefaultsAreWrittenWithTheFieldsThatEveryReleaseKnows() {
        assertThat(Json.readObject(SpecJson.write(Spec.defaults()), Code.BAD_SPEC)
                        .fieldNames())
                .toIterable()
                .containsExactly("type", "shape", "points", "density", "backlog", "seed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{\"points\": 8192.0, \"maxStep\": null, \"closed\": false, \"weights\": \"equal\"}"})
    void defaultsMayBeLeftOutOrSpelledOut(String json) {
        assertThat(read(json.getBytes(UTF_8))).usingRecursiveComparison().isEqualTo(Spec.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void encodingsAndLineEndsMakeNoDifference(String charset) {
        for (String mark : new String[] {"", "\uFEFF"}) {
            byte[] json = (mark + "\r\n{\r\n\t\"points\": 12\r}\r\n").getBytes(Charset.forName(charset));

            assertThat(Json.looksLikeObject(json)).isTrue();
            assertThat(read(json).points()).isEqualTo(12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"maxstep": 3}                  | did you mean "maxStep"
            {"pionts": 3}                   | did you mean "points"
            {"shape": "blob"}               | it must be curve, dots or dashes
            {"points": "12"}                | without quotes
            {"points": 1.5}                 | whole number
            {"points": 1}                   | at least 2
            {"points": -4294967291}         | at least 1
            {"points": 262145}              | the limit is 262144
            {"maxStep": 0}                  | maxStep is 0
            {"maxAccel": 1e999}             | maxAccel is Infinity
            {"shape": "dots", "maxStep": 2} | limits a curve
            {"halfLife": 60}                | applies to events and grids
            {"encoding": "avro"}            | it must be json or protobuf
            {"closed": "yes"}               | true or false
            {"weights": "lloyd"}            | it must be equal or free
            {"pins": {"index": 0}}          | it must be a list
            {"pins": [[0, 1, 2]]}           | pins[0] is [0,1,2]; write it as
            {"pins": [{"idx": 0}]}          | pins[0] has no field "idx"; did you mean "index"
            {"pins": [{"index": 0, "x": 1}]}| pins[0] has no y
            {"pins": [{"index": 4294967296, "x": 1, "y": 1}]} | pins[0].index is 4294967296
            {"mean": {"x": 1, "Y": 2}}      | did you mean "y"
            {"mean": {"x": "1", "y": 2}}    | mean.x is "1"
            {"seed": 1, "seed": 2}          | Duplicate field
            {"seed": 1                      | cut off
            {"seed": 1} {}                  | more follows
            {"seed": 1,}                    | line 1, column 12
            {/* why */}                     | no comments
            {"maxStep": 1,5}                | "1,5" has a decimal comma
            {“seed”: 1}                     | the wrong kind of quote
            {"seed":\u00A01}                | an invisible character
            {"seed": 1, }                   | a comma after the last value
            [1]                             | not an object
            ''                              | empty
            """)
    void anErrorNamesItsCause(String json, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(json.getBytes(UTF_8)))
                .withMessageContaining(words);
    }

    @Test
    void aLegacyCodePageAndCutOffUtf16AreToldApart() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read("{\"größe\": 1}".getBytes(Charset.forName("windows-1252"))))
                .withMessageContaining("no field " + Wording.quote("größe"));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(new byte[] {-1, -2, '{', 0, '"'}))
                .withMessageContaining("cut off");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(("{\"pins\":" + "[".repeat(100_000)).getBytes(UTF_8)))
                .withMessageContaining("deeper than 64");
    }
}
