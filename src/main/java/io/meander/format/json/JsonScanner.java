package io.meander.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.meander.InputException.Code;
import io.meander.format.text.TextDecoder;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** Inspects the top level of a JSON object without building a tree. Syntax errors are left to {@link Json}. */
public final class JsonScanner {
    /** The memory that decoding JSON to text takes, as a multiple of its size in bytes. */
    public static final long TEXT_MEMORY_FACTOR = 4;

    private JsonScanner() {}

    /** Bounds the memory of parsing: the text, a node for each item and member, a collection for each bracket. */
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

    /** Returns the string member {@code type}, or the empty string if there is none or the JSON is invalid. */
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

    /** Copies an object without one of its members. The JSON must be valid. */
    public static byte[] removeMember(byte[] json, String member) {
        return Json.write(writer -> writer.apply(out -> {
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
        }));
    }

    /** Returns the name of the first array member that has more items than {@code maxItems} allows for that name. */
    public static Optional<String> findOversizedArray(byte[] json, Map<String, Integer> maxItems, Code code) {
        try (JsonParser in = Json.FACTORY.createParser(TextDecoder.decode(json, code))) {
            boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
            while (isObject && in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                if (in.nextToken() != JsonToken.START_ARRAY) {
                    in.skipChildren();
                } else if (hasMoreItems(in, maxItems.getOrDefault(name, Integer.MAX_VALUE))) {
                    return Optional.of(name);
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean hasMoreItems(JsonParser in, int maxItems) throws IOException {
        for (int count = 0; in.nextToken() != JsonToken.END_ARRAY; count++) {
            if (count >= maxItems) {
                return true;
            }
            in.skipChildren();
        }
        return false;
    }
}
