package io.meander.format.drawing;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.NonImageFormat;
import io.meander.format.json.Json;
import io.meander.format.text.TextDecoder;
import io.meander.text.Wording;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a drawn curve from SVG, CSV or JSON. The format is detected from the content. */
public final class DrawingReader {
    static final Code CODE = Code.BAD_IMAGE;

    private static final String FORMAT_ADVICE = "; use SVG, CSV with the columns x and y, or a trajectory in JSON";

    /** Also matches an array, a comment or a Markdown fence, so that the JSON parser reports these mistakes. */
    private static final Pattern JSON_START = Pattern.compile("((//|/\\*|```).*\\R\\s*)?(\\{|\\[\\s*[-\\d\\[\\]{])");

    private DrawingReader() {}

    /** Throws an {@link InputException} if it is in no known format, damaged or empty, or has too many points. */
    public static Drawing read(byte[] bytes, InputLimits limits) {
        Optional<String> other = ImageFormat.detect(bytes)
                .map(format -> "an image")
                .or(() -> NonImageFormat.detect(bytes)
                        .filter(format -> format != NonImageFormat.SVG)
                        .map(NonImageFormat::description));
        if (other.isPresent()) {
            throw error("it is " + other.get() + ", not a drawn curve" + FORMAT_ADVICE);
        }
        String text = TextDecoder.decode(bytes, CODE);
        if (text.isBlank()) {
            throw error("it is empty" + FORMAT_ADVICE);
        }
        String start = text.stripLeading();
        if (start.startsWith("<")) {
            return SvgDrawingReader.read(text, limits);
        }
        if (JSON_START.matcher(start).lookingAt()) {
            return JsonDrawingReader.read(Json.readObject(text, CODE), limits);
        }
        return CsvDrawingReader.read(text, limits)
                .orElseThrow(() -> unknownFormat(start.lines().findFirst().orElseThrow()));
    }

    private static InputException unknownFormat(String firstLine) {
        boolean isText = firstLine.chars().noneMatch(c -> c < ' ' && c != '\t');
        String detail = ": it begins " + Wording.quote(firstLine) + ", and no line has x and y, or two numbers";
        return error("it is in no known format of drawings" + (isText ? detail : "") + FORMAT_ADVICE);
    }

    static InputException error(String message) {
        return new InputException(CODE, message);
    }
}
