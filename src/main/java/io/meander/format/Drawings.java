package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a drawn curve from SVG, CSV or JSON, which are told apart by their bytes. */
public final class Drawings {
    static final Code CODE = Code.BAD_IMAGE;

    private static final String CURE = "; use SVG, CSV with the columns x and y, or a trajectory in JSON";

    /** Also a list, a comment or a fence of Markdown, so that the parser gets to say what is wrong with them. */
    private static final Pattern JSON_START = Pattern.compile("((//|/\\*|```).*\\R\\s*)?(\\{|\\[\\s*[-\\d\\[\\]{])");

    private Drawings() {}

    /**
     * The drawing.
     *
     * @throws InputException if it is of no known kind, damaged, empty, or has too many points
     */
    public static Drawn read(byte[] bytes, Limits limits) {
        Optional<String> other = ImageKind.of(bytes)
                .map(kind -> "an image")
                .or(() -> ForeignKind.of(bytes)
                        .filter(kind -> kind != ForeignKind.SVG)
                        .map(ForeignKind::noun));
        if (other.isPresent()) {
            throw problem("it is " + other.get() + ", not a drawn curve" + CURE);
        }
        String text = Text.decode(bytes, CODE);
        if (text.isBlank()) {
            throw problem("it is empty" + CURE);
        }
        String start = text.stripLeading();
        if (start.startsWith("<")) {
            return DrawnSvg.read(text, limits);
        }
        if (JSON_START.matcher(start).lookingAt()) {
            return DrawnJson.read(Json.readObject(text, CODE), limits);
        }
        return DrawnCsv.read(text, limits)
                .orElseThrow(() -> unknown(start.lines().findFirst().orElseThrow()));
    }

    private static InputException unknown(String firstLine) {
        boolean isText = firstLine.chars().noneMatch(c -> c < ' ' && c != '\t');
        return problem("it is in no known format of drawings"
                + (isText ? ": it begins " + Words.quote(firstLine) + ", and no line has x and y, or two numbers" : "")
                + CURE);
    }

    static InputException problem(String message) {
        return new InputException(CODE, message);
    }
}
