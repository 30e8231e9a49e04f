package io.meander.format.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.lang3.StringUtils;

/**
 * Decodes users' text files, detecting UTF-8, UTF-16 and UTF-32 with or without a byte-order mark. Anything else is
 * read as Windows-1252, which gets digits and punctuation right for all code pages, but only Western letters.
 */
public final class TextDecoder {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** DOS programs end a file with it. */
    private static final String END_OF_FILE = "\u001A";

    /** UTF-16 without a byte-order mark is detected by counting the zeros among this many bytes. */
    private static final int SAMPLE_BYTES = 512;

    private TextDecoder() {}

    /** Drops byte-order and DOS end-of-file marks. Throws an error with {@code code} for damaged UTF-16 or UTF-32. */
    public static String decode(byte[] bytes, Code code) {
        Charset charset = detectCharset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(UTF_8)) {
                throw new InputException(
                        code, "the text is damaged or cut off, or not in " + charset + "; save it again as UTF-8");
            }
            text = new String(bytes, startsWith(bytes, 0xEF, 0xBB) ? UTF_8 : Charset.forName("windows-1252"));
        }
        return stripMarks(text);
    }

    /** Decodes in a character set that the user has named. */
    public static String decode(byte[] bytes, Charset charset, Code code) {
        try {
            return stripMarks(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            throw new InputException(code, "the text is not in " + charset + "; name another, or save it as UTF-8");
        }
    }

    private static String stripMarks(String text) {
        return StringUtils.stripEnd(StringUtils.stripStart(text, BYTE_ORDER_MARK), END_OF_FILE);
    }

    private static Charset detectCharset(byte[] bytes) {
        if (startsWith(bytes, 0, 0)) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, SAMPLE_BYTES);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xFF, 0xFE) || zeros[1] - zeros[0] > sample / 4) {
            return UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || zeros[0] - zeros[1] > sample / 4 ? UTF_16BE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }
}
