package io.meander.format.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Formats that users may mistake for readable images, detected so that the error can name them and give advice. */
public enum NonImageFormat {
    AVIF("....ftyp(avi[fs]|m[is]f1.{4,20}avif)", "an AVIF image", "export it as JPEG or PNG"),
    HEIC("....ftyp(he[iv][cxms]|m[is]f1)", "a HEIC photo", "export it as JPEG or PNG"),
    RAW("....ftypcrx |FUJIFILMCCD|IIR[OS]|IIU\\x00", "a camera's raw file", "develop it, and export it as JPEG or PNG"),
    JPEG_XL("\\xFF\\x0A|....JXL \\r\\n", "a JPEG XL image", "export it as JPEG or PNG"),
    JPEG_2000("....jP  \\r\\n|\\xFF\\x4F\\xFF\\x51", "a JPEG 2000 image", "export it as JPEG or PNG"),
    VIDEO(
            "....(ftyp|moov|mdat)|\\x1A\\x45\\xDF\\xA3|RIFF....AVI |FLV\\x01|\\x00\\x00\\x01[\\xBA\\xB3]|YUV4MPEG2"
                    + "|OggS|\\x30\\x26\\xB2\\x75|nut/multimedia|(....)?G[@-_].{186,190}G.{187,191}G",
            "a video",
            "give it to \"meander send\" or \"meander demo\", or save one frame as PNG"),
    PDF("%PDF-", "a PDF document", "export the page as PNG"),
    POSTSCRIPT("%!PS|\\xC5\\xD0\\xD3\\xC6", "a PostScript document", "export it as PNG"),
    LAYERED("8BPS|gimp xcf", "a Photoshop or GIMP document", "export it as PNG"),
    NETPBM("P[147]\\s+[\\d#A-Z]", "a PBM or PAM image", "convert it to PGM or PNG"),
    FLOATS("v/1\\x01|#\\?RADIANCE|P[fF]\\s+\\d|\\x93NUMPY|SIMPLE  =", "an array of numbers", "save it as a float TIFF"),
    ARCHIVE(
            "PK\\x03\\x04|\\x1F\\x8B|7z\\xBC\\xAF|Rar!",
            "an archive or an office document",
            "take the image out of it"),
    WEB_PAGE(
            "(\\xEF\\xBB\\xBF)?\\s*(?i:<!doctype html|<html)",
            "a web page",
            "save the image itself, not the page around it"),
    SVG(
            "(\\xEF\\xBB\\xBF)?\\s*(?=<).*<(!DOCTYPE )?svg",
            "an SVG drawing",
            "export it as PNG, or give it to \"meander project\"");

    /** The most bytes that {@link #detect} looks at. */
    public static final int SIGNATURE_BYTES = 1024;

    private final Pattern signature;
    private final String description;
    private final String advice;

    NonImageFormat(String signature, String description, String advice) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
        this.description = description;
        this.advice = advice;
    }

    public static Optional<NonImageFormat> detect(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SIGNATURE_BYTES), ISO_8859_1);
        return Arrays.stream(values())
                .filter(format -> format.signature.matcher(head).lookingAt())
                .findFirst();
    }

    /** Such as "a PDF document". */
    public String description() {
        return description;
    }

    /** The description, followed by how to get a readable image from such a file. */
    public String descriptionAndAdvice() {
        return description + "; " + advice;
    }
}
