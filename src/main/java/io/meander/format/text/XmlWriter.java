package io.meander.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.text.StringEscapeUtils;

/** Builds an XML document, one element to a line. Attributes alternate names and values. All text is escaped. */
public final class XmlWriter {
    private final StringBuilder text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    public XmlWriter begin(String name, String... attributes) {
        appendStartTag(name, attributes).append(">\n");
        open.push(name);
        return this;
    }

    public XmlWriter end() {
        text.append("</").append(open.pop()).append(">\n");
        return this;
    }

    /** Writes an element that holds only text. */
    public XmlWriter textElement(String name, String content, String... attributes) {
        appendStartTag(name, attributes).append('>').append(escape(content));
        text.append("</").append(name).append(">\n");
        return this;
    }

    public XmlWriter emptyElement(String name, String... attributes) {
        appendStartTag(name, attributes).append("/>\n");
        return this;
    }

    /** Closes the elements that are still open, and returns the document in UTF-8. */
    public byte[] finish() {
        while (!open.isEmpty()) {
            end();
        }
        return text.toString().getBytes(UTF_8);
    }

    private StringBuilder appendStartTag(String name, String... attributes) {
        text.append('<').append(name);
        for (int k = 0; k < attributes.length; k += 2) {
            text.append(' ').append(attributes[k]).append("=\"");
            text.append(escape(attributes[k + 1])).append('"');
        }
        return text;
    }

    /** Has a fast path, because nearly all content is numbers, which Commons Text copies slowly. */
    private static String escape(String content) {
        for (int i = 0; i < content.length(); i++) {
            char next = content.charAt(i);
            if (next < ' ' || next > '~' || next == '<' || next == '>' || next == '&' || next == '"') {
                return StringEscapeUtils.escapeXml10(content);
            }
        }
        return content;
    }
}
