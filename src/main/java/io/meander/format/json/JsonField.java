package io.meander.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.text.Wording;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * A JSON value together with its path, so that an error can say where it is. JSON's null counts as absent. The typed
 * accessors throw an {@link InputException} if the value has another type.
 *
 * @param name the path, such as {@code pins[2].x}. Empty for the root
 * @param code the code of the errors that it throws
 */
public record JsonField(String name, JsonNode value, Code code) {
    public JsonField get(String key) {
        return new JsonField(name.isEmpty() ? key : name + "." + key, value.path(key), code);
    }

    public Optional<JsonField> find(String key) {
        return Optional.of(get(key)).filter(JsonField::isPresent);
    }

    public boolean isPresent() {
        return !value.isMissingNode() && !value.isNull();
    }

    /** Returns the items of an array as a lazy list. {@code example} is an item to show in the error. */
    public List<JsonField> items(String example) {
        if (!value.isArray()) {
            throw invalid("it must be a list, such as [" + example + "]");
        }
        return new AbstractList<>() {
            @Override
            public JsonField get(int index) {
                return new JsonField(name + "[" + index + "]", value.path(index), code);
            }

            @Override
            public int size() {
                return value.size();
            }
        };
    }

    /** Checks that this is an object with all {@code required} keys, and none but the {@code known} ones. */
    public void checkKeys(List<String> known, List<String> required, String example) {
        if (!value.isObject()) {
            throw invalid("write it as " + example);
        }
        value.fieldNames().forEachRemaining(key -> checkKnown(name, key, known, code));
        for (String key : required) {
            if (!value.hasNonNull(key)) {
                throw new InputException(code, name + " has no " + key + "; write it as " + example);
            }
        }
    }

    public static void checkKnown(String owner, String key, List<String> known, Code code) {
        if (!known.contains(key)) {
            String hint = "did you mean \"" + Wording.nearest(key, known) + "\"?";
            throw new InputException(code, owner + " has no field " + Wording.quote(key) + "; " + hint);
        }
    }

    public <E extends Enum<E>> E enumValue(E[] choices) {
        return Wording.parseConstant(value.asText(), choices).orElseThrow(() -> {
            String names = Arrays.stream(choices).map(Wording::nameOf).collect(Collectors.joining(", "));
            return invalid("it must be " + names.replaceFirst(", (\\w+)$", " or $1"));
        });
    }

    public boolean booleanValue() {
        if (!value.isBoolean()) {
            throw invalid("it must be true or false, without quotes");
        }
        return value.booleanValue();
    }

    public double number() {
        if (!value.isNumber()) {
            throw invalid(value.isTextual() ? "it must be a number, without quotes" : "it must be a number");
        }
        return value.doubleValue();
    }

    public OptionalDouble optionalNumber() {
        return isPresent() ? OptionalDouble.of(number()) : OptionalDouble.empty();
    }

    public long longValue() {
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw invalid("it must be a whole number of at most 18 digits, without quotes");
        }
        return value.longValue();
    }

    public int intAtLeast(int min) {
        long number = longValue();
        if (number < min || number > Integer.MAX_VALUE) {
            throw invalid("it must be " + (number < min ? "at least " + min : "at most " + Integer.MAX_VALUE));
        }
        return (int) number;
    }

    public InputException invalid(String advice) {
        String shown = value.isTextual() ? Wording.quote(value.textValue()) : Wording.shorten(value.toString());
        return new InputException(code, name + " is " + (value.isMissingNode() ? "missing" : shown) + "; " + advice);
    }
}
