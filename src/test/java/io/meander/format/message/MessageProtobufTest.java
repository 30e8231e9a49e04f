package io.meander.format.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.util.JsonFormat;
import io.meander.engine.MessageEncoding;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds {@code meander.proto}, as protoc understands it, to what Meander writes. */
class MessageProtobufTest {
    private static Descriptor trajectory;

    @BeforeAll
    static void compile(@TempDir Path folder) throws Exception {
        Path compiled = folder.resolve("meander.desc");
        Process protoc = new ProcessBuilder(
                        TestData.program("protoc").toString(), "-Isrc/main/proto", "-o" + compiled, "meander.proto")
                .redirectErrorStream(true)
                .start();
        assertThat(protoc.getInputStream()).asString(StandardCharsets.UTF_8).isEmpty();
        assertThat(protoc.waitFor()).isZero();
        trajectory = FileDescriptor.buildFrom(
                        FileDescriptorSet.parseFrom(Files.readAllBytes(compiled))
                                .getFile(0),
                        new FileDescriptor[0])
                .findMessageTypeByName("Trajectory");
    }

    private static JsonNode json(ResultMessage message) throws IOException {
        return new ObjectMapper().readTree(MessageCodec.write(MessageEncoding.JSON, message));
    }

    /** Equality covers unknown fields, at any depth, and the parser of JSON refuses a name that the file lacks. */
    @ParameterizedTest
    @MethodSource("io.meander.format.message.SampleResults#messages")
    void bothEncodingsAreTheSameMessage(ResultMessage message) throws IOException {
        DynamicMessage.Builder fromJson = DynamicMessage.newBuilder(trajectory);
        JsonFormat.parser().merge(json(message).toString(), fromJson);

        DynamicMessage decoded =
                DynamicMessage.parseFrom(trajectory, MessageCodec.write(MessageEncoding.PROTOBUF, message));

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

        assertThat(trajectory.getFields()).map(FieldDescriptor::getJsonName).hasSameElementsAs(written);
    }
}
