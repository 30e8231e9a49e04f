package io.meander.format.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The image formats that Meander reads, each with the signature at the start of its files. */
public enum ImageFormat {
    PNG("\\x89PNG"),
    JPEG("\\xFF\\xD8\\xFF"),
    PNM("P[2356][\\s#]"),
    TIFF("II[*+]\\x00|MM\\x00[*+]"),
    WEBP("RIFF....WEBP"),
    BMP("BM....\\x00\\x00\\x00\\x00"),
    GIF("GIF8[79]a");

    /** The formats, for use in error messages. */
    public static final String NAMES = "PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF";

    /** The most bytes that {@link #detect} looks at. */
    public static final int SIGNATURE_BYTES = 12;

    private final Pattern signature;

    ImageFormat(String signature) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    /** Detects the format from the signature alone. */
    public static Optional<ImageFormat> detect(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SIGNATURE_BYTES), ISO_8859_1);
        return Arrays.stream(values())
                .filter(format -> format.signature.matcher(head).lookingAt())
                .findFirst();
    }

    InputException damaged(String detail) {
        return error(description() + " is damaged or cut off (" + detail + "); save or send it again");
    }

    /** The error for a valid file that uses a feature which the decoders lack. */
    InputException unsupported(String feature, String advice) {
        return error(description() + " has " + feature + ", which Meander cannot read; " + advice);
    }

    static InputException error(String message) {
        return new InputException(Code.BAD_IMAGE, message);
    }

    private String description() {
        return "the " + (this == PNM ? "PGM or PPM" : name()) + " image";
    }
}
