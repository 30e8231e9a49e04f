package io.meander.format.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The subset of CSS that decides whether an element is visible. Style sheets override presentation attributes, and the
 * {@code style} attribute overrides both. It knows only the selectors that editors write: one tag, class or id.
 */
final class SvgStyles {
    private static final List<String> INHERITED = List.of("fill", "stroke", "visibility");
    private static final List<String> NOT_INHERITED = List.of("display", "opacity");
    private static final Pattern RULE = Pattern.compile("([^{}]*+)\\{([^{}]*+)}");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|$)");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern ZERO = Pattern.compile("(0+\\.?|\\.0)0*%?");

    private final Map<String, List<CssRule>> rules = new HashMap<>();
    private int ruleCount;

    private record CssRule(int order, String declarations) {}

    /** The properties of one element, after the cascade and inheritance. */
    record ComputedStyle(Map<String, String> values) {
        static final ComputedStyle INITIAL =
                new ComputedStyle(Map.of("fill", "black", "stroke", "none", "visibility", "visible"));

        /** Whether the element and all its descendants are hidden. */
        boolean hidesSubtree() {
            return is("display", "none")
                    || ZERO.matcher(values.getOrDefault("opacity", "1")).matches();
        }

        boolean isVisible() {
            return !is("visibility", "hidden") && !is("visibility", "collapse");
        }

        boolean isFilled() {
            return !is("fill", "none");
        }

        boolean isPainted() {
            return isFilled() || !is("stroke", "none");
        }

        boolean hasTransform() {
            return values.containsKey("transform") && !is("transform", "none");
        }

        private boolean is(String property, String value) {
            return value.equals(values.get(property));
        }
    }

    /** Adds the rules of a style sheet. Those within an at-rule, such as {@code @media}, are ignored. */
    void addSheet(CharSequence sheet) {
        String css = COMMENT.matcher(sheet).replaceAll("");
        int depth = 0;
        int start = 0;
        for (int at = 0; at < css.length(); at++) {
            char next = css.charAt(at);
            depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0 && (next == '}' || next == ';')) {
                Matcher rule = RULE.matcher(css).region(start, at + 1);
                if (rule.matches()) {
                    addRule(rule.group(1), new CssRule(ruleCount++, rule.group(2)));
                }
                start = at + 1;
            }
        }
    }

    private void addRule(String selectors, CssRule rule) {
        for (String selector : selectors.split(",", -1)) {
            rules.computeIfAbsent(selector.strip(), key -> new ArrayList<>()).add(rule);
        }
    }

    ComputedStyle computeStyle(SvgElement element, ComputedStyle parent) {
        Map<String, String> values = new HashMap<>();
        INHERITED.forEach(property -> put(values, property, element.get(property)));
        NOT_INHERITED.forEach(property -> put(values, property, element.get(property)));
        if (!rules.isEmpty()) {
            applyRules(Stream.of("*"), values);
            applyRules(Stream.of(element.name()), values);
            applyRules(SPACES.splitAsStream(element.get("class")).map(name -> "." + name), values);
            applyRules(Stream.of("#" + element.get("id")), values);
        }
        applyDeclarations(element.get("style"), values);
        INHERITED.forEach(
                property -> values.putIfAbsent(property, parent.values().get(property)));
        return new ComputedStyle(values);
    }

    /** Of equally specific rules, the later wins. */
    private void applyRules(Stream<String> selectors, Map<String, String> values) {
        selectors
                .flatMap(selector -> rules.getOrDefault(selector, List.of()).stream())
                .sorted(Comparator.comparingInt(CssRule::order))
                .forEachOrdered(rule -> applyDeclarations(rule.declarations(), values));
    }

    private static void applyDeclarations(String declarations, Map<String, String> values) {
        for (String declaration : declarations.split(";", -1)) {
            String[] parts = declaration.split(":", 2);
            if (parts.length == 2) {
                put(values, parts[0].strip().toLowerCase(Locale.ROOT), parts[1]);
            }
        }
    }

    private static void put(Map<String, String> values, String property, String given) {
        String value = given.toLowerCase(Locale.ROOT).replace("!important", "").strip();
        if (value.equals("inherit")) {
            values.remove(property);
        } else if (!value.isEmpty()) {
            values.put(property, value);
        }
    }
}
