package io.meander.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** JSON as Meander reads and writes it: in UTF-8, 16 or 32, with or without a byte-order mark, and otherwise strict. */
public final class Json {
    private static final int MAX_NESTING = 64;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Json() {}

    /** Writes the fields of one object. */
    @FunctionalInterface
    public interface Fields {
        void writeTo(JsonGenerator out) throws IOException;
    }

    /** Apart, so that a run that only writes does not pay for loading it. */
    private static final class Trees {
        static final ObjectMapper MAPPER =
                new ObjectMapper(FACTORY.copy()).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    }

    /** One object, in UTF-8 and on one line. */
    public static byte[] write(Fields fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            out.writeStartObject();
            fields.writeTo(out);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Whether the first character that is not white space opens an object. */
    public static boolean looksLikeObject(byte[] bytes) {
        for (byte next : bytes) {
            boolean isEncoding = next == 0 || "\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(next & 0xFF) >= 0;
            if (!isEncoding && !Character.isWhitespace(next)) {
                return next == '{';
            }
        }
        return false;
    }

    /**
     * Parses one object.
     *
     * @throws InputException with {@code code}, if the bytes are anything else
     */
    public static ObjectNode readObject(byte[] bytes, Code code) {
        JsonNode tree;
        try {
            tree = Trees.MAPPER.readTree(bytes);
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "the JSON nests deeper than " + MAX_NESTING + " levels, or has an enormous name or number");
        } catch (JsonProcessingException e) {
            throw new InputException(code, "the JSON is not valid" + place(e.getLocation()) + ": " + problem(e));
        } catch (IOException e) {
            throw new InputException(code, "the JSON is not in UTF-8, UTF-16 or UTF-32; save it as UTF-8");
        }
        if (tree instanceof ObjectNode object) {
            return object;
        }
        String problem = tree.isMissingNode() ? "the JSON is empty" : "the JSON is not an object";
        throw new InputException(code, problem + "; write it as {\"name\": value, ...}");
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    /** Jackson's message, without its advice to programmers. */
    private static String problem(JsonProcessingException e) {
        String message = e.getOriginalMessage();
        if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "it is cut off";
        }
        if (e instanceof MismatchedInputException) {
            return "more follows the object";
        }
        return message.contains("comment")
                ? "JSON has no comments"
                : message.replaceFirst("(?s)(: enable `| \\(for ).*", "");
    }
}
