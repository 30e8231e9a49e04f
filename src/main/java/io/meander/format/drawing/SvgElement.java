package io.meander.format.drawing;

import io.meander.InputException;
import io.meander.text.Wording;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * A node of a parsed SVG file, with its line number for error messages. Parsing expands the file's own entities, and
 * never opens another file or address.
 *
 * @param text the content of a {@code <style>} element; empty in all others
 */
record SvgElement(
        String name, int line, Map<String, String> attributes, List<SvgElement> children, StringBuilder text) {
    /** The limit on nesting: far more than editors write, and far less than would overflow the stack. */
    static final int MAX_DEPTH = 256;

    private static final Pattern LENGTH = Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?) *([a-z%]*)");
    private static final Pattern END = Pattern.compile("</(\\w+:)?svg\\s*>");

    /** CSS pixels per unit, with a font size of 16 pixels. */
    private static final Map<String, Double> UNITS = Map.ofEntries(
            Map.entry("", 1.0),
            Map.entry("px", 1.0),
            Map.entry("in", 96.0),
            Map.entry("cm", 96 / 2.54),
            Map.entry("mm", 96 / 25.4),
            Map.entry("q", 96 / 101.6),
            Map.entry("pt", 96 / 72.0),
            Map.entry("pc", 16.0),
            Map.entry("em", 16.0),
            Map.entry("ex", 8.0));

    /** Returns the document's root. */
    static SvgElement parse(String xml) {
        String document = xml.stripLeading();
        String leadingSpace = xml.substring(0, xml.length() - document.length());
        TreeBuilder builder = new TreeBuilder((int) (leadingSpace + ".").lines().count() - 1);
        try {
            SAXParser parser = createParser();
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", builder);
            parser.parse(new InputSource(failingInDoctype(document, builder)), builder);
            return builder.open.getFirst().children.get(0);
        } catch (SAXParseException e) {
            int line = e.getLineNumber();
            if ((line < 0 || line >= document.lines().count())
                    && !END.matcher(document).find()) {
                throw DrawingReader.error("the SVG is cut off before </svg>; save it again");
            }
            String where = "at line " + (line + builder.blankLines) + " (" + e.getMessage() + ")";
            throw DrawingReader.error("the SVG is not valid XML " + where + "; mend it, or save it again");
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw DrawingReader.error("the SVG is damaged or cut off (" + e.getMessage() + "); save it again");
        }
    }

    /** Throws if the document ends within its DOCTYPE, where Java 17's parser would print a stack trace. */
    private static Reader failingInDoctype(String document, TreeBuilder builder) {
        return new StringReader(document) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && builder.isInDoctype) {
                    throw new IOException("it ends within its DOCTYPE");
                }
                return count;
            }
        };
    }

    /** Namespaces are off, because drawings cut from web pages do not declare theirs. */
    private static SAXParser createParser() throws ParserConfigurationException, SAXException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        SAXParser parser = factory.newSAXParser();
        parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        parser.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
        return parser;
    }

    /** Returns an attribute's value without surrounding white space, or the empty string if it is absent. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    /** Parses an attribute as a length in user units, where 100% is {@code whole}. */
    double length(String attribute, double whole, double otherwise) {
        String value = get(attribute).toLowerCase(Locale.ROOT);
        if (value.isEmpty() || value.equals("auto")) {
            return otherwise;
        }
        Matcher length = LENGTH.matcher(value);
        if (length.matches() && (length.group(2).equals("%") || UNITS.containsKey(length.group(2)))) {
            return Double.parseDouble(length.group(1)) * UNITS.getOrDefault(length.group(2), whole / 100);
        }
        throw invalidAttribute(attribute, "write a length such as 12.5 or 3mm");
    }

    InputException invalidAttribute(String attribute, String advice) {
        return error("has " + attribute + "=" + Wording.quote(get(attribute)) + "; " + advice);
    }

    InputException error(String rest) {
        return DrawingReader.error("the <" + Wording.shorten(name) + "> at line " + line + " " + rest);
    }

    private static final class TreeBuilder extends DefaultHandler2 {
        private final Deque<SvgElement> open = new ArrayDeque<>(List.of(element("", 0)));
        private final int blankLines;
        private boolean isInDoctype;
        private Locator locator = new LocatorImpl();

        /** The root's prefix, such as "svg:", which is stripped. Elements with other prefixes are ignored. */
        private String prefix = "";

        TreeBuilder(int blankLines) {
            this.blankLines = blankLines;
        }

        @Override
        public void startDTD(String name, String publicId, String systemId) {
            isInDoctype = true;
        }

        @Override
        public void endDTD() {
            isInDoctype = false;
        }

        private static SvgElement element(String name, int line) {
            return new SvgElement(name, line, new HashMap<>(), new ArrayList<>(0), new StringBuilder(0));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String localName, String name, Attributes attributes) {
            if (open.size() == 1) {
                prefix = name.substring(0, name.indexOf(':') + 1);
                if (!name.equals(prefix + "svg")) {
                    throw DrawingReader.error(
                            "it is XML with the root " + Wording.quote(name) + ", not SVG; export the drawing as SVG");
                }
            }
            String plainName = name.startsWith(prefix) ? name.substring(prefix.length()) : name;
            SvgElement element = element(plainName, locator.getLineNumber() + blankLines);
            for (int i = 0; i < attributes.getLength(); i++) {
                String key = attributes.getQName(i).endsWith(":href") ? "href" : attributes.getQName(i);
                element.attributes.put(key, attributes.getValue(i).strip());
            }
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String localName, String name) {
            open.pop();
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            if (open.getFirst().name.equals("style")) {
                open.getFirst().text.append(characters, start, length);
            }
        }

        @Override
        public void skippedEntity(String name) {
            if (open.size() > 1 && !List.of("text", "tspan", "title", "desc").contains(open.getFirst().name)) {
                String advice = " from another file, which is never opened; paste its content in";
                throw open.getFirst().error("needs the entity " + Wording.quote(name) + advice);
            }
        }
    }
}
