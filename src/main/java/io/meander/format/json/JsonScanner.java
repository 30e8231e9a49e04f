package io.meander.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.meander.InputException.Code;
import io.meander.format.text.TextDecoder;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** Looks at the top level of a JSON object without building it. What is wrong with it is for {@link Json} to say. */
public final class JsonScanner {
    /** How many times its size the bytes of JSON take while they are turned into text. */
    public static final long TEXT_MEMORY_FACTOR = 4;

    private JsonScanner() {}

    /** At most the memory that reading takes: the text, a node for each item and member, and a collection for each bracket. */
    public static long estimateParseMemory(byte[] json) {
        long bytes = TEXT_MEMORY_FACTOR * json.length;
        for (byte character : json) {
            bytes += switch (character) {
                case ',' -> 36;
                case ':' -> 48;
                case '"' -> 12;
                case '[', '{' -> 120;
                default -> 0;
            };
        }
        return bytes;
    }

    /** The text of the member {@code type}, or nothing if it cannot be read. */
    public static String typeOf(byte[] json) {
        try (JsonParser in = Json.FACTORY.createParser(json)) {
            boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
            while (isObject && in.nextToken() == JsonToken.FIELD_NAME) {
                if (in.nextToken() == JsonToken.VALUE_STRING && in.currentName().equals("type")) {
                    return in.getText();
                }
                in.skipChildren();
            }
            return "";
        } catch (IOException e) {
            return "";
        }
    }

    /** A sound object without one of its members. */
    public static byte[] removeMember(byte[] json, String member) {
        return Json.write(out -> {
            try (JsonParser in = Json.FACTORY.createParser(json)) {
                in.nextToken();
                while (in.nextToken() == JsonToken.FIELD_NAME) {
                    if (in.currentName().equals(member)) {
                        in.nextToken();
                        in.skipChildren();
                    } else {
                        out.copyCurrentStructure(in);
                    }
                }
            }
        });
    }

    /** The name of the first member that is a list of more items than {@code most} has for that name. */
    public static Optional<String> findOversizedArray(byte[] json, Map<String, Integer> most, Code code) {
        try (JsonParser in = Json.FACTORY.createParser(TextDecoder.decode(json, code))) {
            boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
            while (isObject && in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                if (in.nextToken() != JsonToken.START_ARRAY) {
                    in.skipChildren();
                } else if (hasMoreItems(in, most.getOrDefault(name, Integer.MAX_VALUE))) {
                    return Optional.of(name);
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean hasMoreItems(JsonParser in, int most) throws IOException {
        for (int count = 0; in.nextToken() != JsonToken.END_ARRAY; count++) {
            if (count >= most) {
                return true;
            }
            in.skipChildren();
        }
        return false;
    }
}
