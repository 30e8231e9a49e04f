package io.meander.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * A JSON value that knows where it stands, so that an error can name the place. A null value is an absent one.
 *
 * @param name as messages spell it, such as {@code pins[2].x}. Empty at the top
 * @param code of its errors
 */
record Field(String name, JsonNode value, Code code) {
    Field get(String key) {
        return new Field(name.isEmpty() ? key : name + "." + key, value.path(key), code);
    }

    boolean isGiven() {
        return !value.isMissingNode() && !value.isNull();
    }

    /** The items of an array, each made when it is asked for. {@code form} is an example of one. */
    List<Field> items(String form) {
        if (!value.isArray()) {
            throw wrong("it must be a list, such as [" + form + "]");
        }
        return new AbstractList<>() {
            @Override
            public Field get(int index) {
                return new Field(name + "[" + index + "]", value.path(index), code);
            }

            @Override
            public int size() {
                return value.size();
            }
        };
    }

    /** Checks that this is an object with all of {@code required}, and no key but those {@code known}. */
    void checkKeys(List<String> known, List<String> required, String form) {
        if (!value.isObject()) {
            throw wrong("write it as " + form);
        }
        value.fieldNames().forEachRemaining(key -> checkKnown(name, key, known, code));
        for (String key : required) {
            if (!value.hasNonNull(key)) {
                throw new InputException(code, name + " has no " + key + "; write it as " + form);
            }
        }
    }

    static void checkKnown(String owner, String key, List<String> known, Code code) {
        if (!known.contains(key)) {
            throw new InputException(
                    code,
                    owner + " has no field " + Words.quote(key) + "; did you mean \"" + Words.nearest(key, known)
                            + "\"?");
        }
    }

    <E extends Enum<E>> E choice(E[] choices) {
        for (E choice : choices) {
            if (Words.of(choice).equals(value.textValue())) {
                return choice;
            }
        }
        String names = Arrays.stream(choices).map(Words::of).collect(Collectors.joining(", "));
        throw wrong("it must be " + names.replaceFirst(", (\\w+)$", " or $1"));
    }

    boolean truth() {
        if (!value.isBoolean()) {
            throw wrong("it must be true or false, without quotes");
        }
        return value.booleanValue();
    }

    double number() {
        if (!value.isNumber()) {
            throw wrong(value.isTextual() ? "it must be a number, without quotes" : "it must be a number");
        }
        return value.doubleValue();
    }

    OptionalDouble optionalNumber() {
        return isGiven() ? OptionalDouble.of(number()) : OptionalDouble.empty();
    }

    long wholeNumber() {
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw wrong("it must be a whole number of at most 18 digits, without quotes");
        }
        return value.longValue();
    }

    int wholeNumberFrom(int least) {
        long number = wholeNumber();
        if (number < least || number > Integer.MAX_VALUE) {
            throw wrong("it must be " + (number < least ? "at least " + least : "at most " + Integer.MAX_VALUE));
        }
        return (int) number;
    }

    InputException wrong(String cure) {
        return new InputException(code, name + " is " + Json.show(value) + "; " + cure);
    }
}
