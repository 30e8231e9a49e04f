package io.meander.format.json;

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
import io.meander.format.text.TextDecoder;
import io.meander.text.Wording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and writes JSON objects. Input may be in any encoding that {@link TextDecoder} detects, but its syntax is
 * strict, and errors are worded for people who edit files by hand.
 */
public final class Json {
    private static final int MAX_NESTING = 64;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Marks a syntax error's position for {@link #TYPO_HINTS}, which see {@link #CONTEXT_CHARS} on each side. */
    private static final String ERROR_MARKER = "\0";

    private static final int CONTEXT_CHARS = 20;

    private static final List<Map.Entry<String, String>> TYPO_HINTS = List.of(
            Map.entry(
                    "\\x00['\u2018-\u201F]|[\u2018-\u201F]\\x00",
                    "%s is the wrong kind of quote; use the straight double one"),
            Map.entry(
                    "\\x00[\u00A0\u2000-\u200B\u202F\uFEFF]",
                    "%s is an invisible character; type a plain space in its place"),
            Map.entry("\\x00```", "%s is a fence of Markdown; remove it, and the one at the end"),
            Map.entry("\\d+,\\x00\\d+", "%s has a decimal comma; use a point"),
            Map.entry(",\\s*\\x00[}\\]]", "%s has a comma after the last value; remove it"));

    private Json() {}

    /** A holder class, so that a run that only writes JSON does not load Jackson's databind. */
    private static final class MapperHolder {
        static final ObjectMapper MAPPER =
                new ObjectMapper(FACTORY.copy()).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    }

    /** Writes one object, in UTF-8 and on one line. */
    public static byte[] write(Consumer<JsonWriter> fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            out.writeStartObject();
            fields.accept(new JsonWriter(out));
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

    /** Parses one object. Throws an {@link InputException} with {@code code} if the bytes are anything else. */
    public static ObjectNode readObject(byte[] bytes, Code code) {
        return readObject(TextDecoder.decode(bytes, code), code);
    }

    public static ObjectNode readObject(String text, Code code) {
        JsonNode tree;
        try {
            tree = MapperHolder.MAPPER.readTree(text);
        } catch (StreamConstraintsException e) {
            String problem = "the JSON nests deeper than " + MAX_NESTING + " levels, or has an enormous name or number";
            throw new InputException(Code.TOO_LARGE, problem);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InputException(code, "the JSON is not valid" + where + ": " + describeError(e, text));
        }
        if (tree instanceof ObjectNode object) {
            return object;
        }
        String problem = tree.isMissingNode() ? "the JSON is empty" : "the JSON is not an object";
        throw new InputException(code, problem + "; write it as {\"name\": value, ...}");
    }

    /** Jackson's message, without its advice to programmers. */
    private static String describeError(JsonProcessingException e, String text) {
        String message = e.getOriginalMessage();
        if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "it is cut off";
        }
        if (e instanceof MismatchedInputException) {
            return "more follows the object";
        }
        if (message.contains("comment")) {
            return "JSON has no comments";
        }
        if (message.startsWith("Non-standard token")) {
            return "JSON has no NaN or Infinity; write a finite number, or null for none";
        }
        String plain = message.replaceFirst("(?s)(: enable `| \\(for ).*", "");
        long at = e.getLocation() == null ? -1 : e.getLocation().getCharOffset();
        return at < 0 ? plain : describeTypo(text, (int) Math.min(at, text.length()), plain);
    }

    /** Recognizes common mistakes of typists and word processors, which Jackson reports as an unexpected character. */
    private static String describeTypo(String text, int at, String otherwise) {
        String marked = text.substring(Math.max(0, at - CONTEXT_CHARS), at)
                + ERROR_MARKER
                + text.substring(at, Math.min(text.length(), at + CONTEXT_CHARS));
        for (Map.Entry<String, String> hint : TYPO_HINTS) {
            Matcher typo = Pattern.compile(hint.getKey()).matcher(marked);
            if (typo.find()) {
                return hint.getValue().formatted(Wording.quote(typo.group().replace(ERROR_MARKER, "")));
            }
        }
        return otherwise;
    }
}
