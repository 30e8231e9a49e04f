package io.meander.format.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.util.JsonFormat;
import io.meander.engine.MessageEncoding;
import io.meander.v1.Trajectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the protobuf encoding to the JSON one, by protobuf's own JSON mapping of {@code meander.proto}. */
class MessageProtobufTest {
    private static JsonNode json(ResultMessage message) throws IOException {
        return new ObjectMapper().readTree(MessageCodec.write(MessageEncoding.JSON, message));
    }

    /** Equality covers unknown fields, at any depth, and the parser of JSON refuses a name that the file lacks. */
    @ParameterizedTest
    @MethodSource("io.meander.format.message.SampleResults#messages")
    void bothEncodingsAreTheSameMessage(ResultMessage message) throws IOException {
        Trajectory.Builder fromJson = Trajectory.newBuilder();
        JsonFormat.parser().merge(json(message).toString(), fromJson);

        Trajectory decoded = Trajectory.parseFrom(MessageCodec.write(MessageEncoding.PROTOBUF, message));

        assertThat(decoded.getUnknownFields().asMap()).isEmpty();
        assertThat(decoded).isEqualTo(fromJson.build());
        assertThat(MessageCodec.convert(MessageEncoding.JSON, fromJson.build().toByteArray()))
                .isEqualTo(MessageCodec.write(MessageEncoding.JSON, message));
    }

    @Test
    void everyFieldIsWrittenUnderItsJsonName() throws IOException {
        Set<String> written = new HashSet<>();
        for (var message : SampleResults.messages().toList()) {
            json(message.getPayload()).fieldNames().forEachRemaining(written::add);
        }

        assertThat(Trajectory.getDescriptor().getFields())
                .map(FieldDescriptor::getJsonName)
                .hasSameElementsAs(written);
    }

    /** The fields are in the order of their numbers, and a bound of zero is an entry with only its key. */
    @Test
    void theBytesOfAMessageArePinned() {
        String json = """
                {"version":1,"stream":"a","revision":7,"source":{"partition":0,"offset":19,"timestamp":5},"skipped":2,\
                "start":"warm","shape":"curve","width":32,"height":24,"closed":false,\
                "bounds":{"speed":16.0,"clearance":0.0,"endurance":60.0},"crs":"EPSG:4326","t0":"2025-01-07T02:45:00Z",\
                "dt":2.0,"recharges":[0],"unreachable":0.0,"warnings":[{"code":"airspace","reason":"why"}],\
                "x":[8.5],"y":[11.125],"w2":7.5,"solveMillis":0.5}""";

        assertThat(MessageCodec.convert(MessageEncoding.PROTOBUF, json.getBytes(StandardCharsets.UTF_8)))
                .asBase64Encoded()
                .isEqualTo("CAESAWEYByIEEBMYBSgCMgR3YXJtOgVjdXJ2ZUAgSBhaEAoFc3BlZWQRAAAAAAAAMEBaCwoJY2xlYXJhbmNlWhQK"
                        + "CWVuZHVyYW5jZREAAAAAAABOQGIIAAAAAAAAIUBqCAAAAAAAQCZAgQEAAAAAAAAeQIkBAAAAAAAA4D+iAQlFUFNH"
                        + "OjQzMjaqARQyMDI1LTAxLTA3VDAyOjQ1OjAwWrEBAAAAAAAAAEC6AQEAygEPCghhaXJzcGFjZRIDd2h5");
    }
}
