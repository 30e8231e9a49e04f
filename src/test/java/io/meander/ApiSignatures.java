package io.meander;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists, one a line, the declarations that a program outside the project can reach from some root types. */
final class ApiSignatures {
    private static final Pattern OWN_TYPE = Pattern.compile("io\\.meander\\.(?:[a-z]+\\.)*[A-Z][\\w$]*");

    private ApiSignatures() {}

    /** Covers the roots, their visible nested types, and every type of the project that one of these lines names. */
    static List<String> reachableFrom(Collection<Class<?>> roots) throws ReflectiveOperationException {
        Map<String, List<String>> byType = new TreeMap<>();
        Deque<Class<?>> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Class<?> type = pending.remove();
            if (!byType.containsKey(type.getName())) {
                List<String> lines = declarations(type);
                byType.put(type.getName(), lines);
                Arrays.stream(type.getDeclaredClasses())
                        .filter(nested -> isVisible(nested.getModifiers()))
                        .forEach(pending::add);
                for (Matcher name = OWN_TYPE.matcher(String.join(" ", lines)); name.find(); ) {
                    pending.add(Class.forName(name.group()));
                }
            }
        }
        return byType.values().stream().flatMap(List::stream).toList();
    }

    private static List<String> declarations(Class<?> type) throws ReflectiveOperationException {
        List<String> members = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field)) {
                members.add(field.toGenericString() + constantValue(field));
            }
        }
        Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(ApiSignatures::isVisible)
                .forEach(executable -> members.add(signature(executable)));
        return Stream.concat(Stream.of(header(type)), members.stream().sorted().map(line -> "  " + line))
                .toList();
    }

    /** {@link Class#toGenericString} lacks the supertypes, and differs between JDKs for sealed types. */
    private static String header(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        Type parent = type.getGenericSuperclass();
        return Modifier.toString(type.getModifiers() & Modifier.classModifiers())
                + (type.isSealed() ? " sealed " : " ")
                + kind + " " + type.getName()
                + joined("<", Arrays.stream(type.getTypeParameters()).map(ApiSignatures::withBounds), ">")
                + (type.isRecord()
                        ? joined("(", Arrays.stream(type.getRecordComponents()).map(c -> c.getName()), ")")
                        : "")
                + (parent == null || parent == Object.class ? "" : " extends " + parent.getTypeName())
                + joined(
                        " implements ",
                        Arrays.stream(type.getGenericInterfaces()).map(Type::getTypeName),
                        "");
    }

    /** Whether a record's own methods are final depends only on whether the compiler wrote them. */
    private static String signature(Executable executable) {
        String text = executable.toGenericString();
        return executable instanceof Method && executable.getDeclaringClass().isRecord()
                ? text.replace(" final ", " ")
                : text;
    }

    /** Callers compile a primitive or a string into their own code, and may store an enum constant's ordinal. */
    private static String constantValue(Field field) throws ReflectiveOperationException {
        if (field.isEnumConstant()) {
            return " = ordinal " + ((Enum<?>) field.get(null)).ordinal();
        }
        boolean isConstant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return isConstant ? " = " + field.get(null) : "";
    }

    private static String withBounds(TypeVariable<?> variable) {
        return variable
                + joined(" extends ", Arrays.stream(variable.getBounds()).map(Type::getTypeName), "");
    }

    private static String joined(String prefix, Stream<String> parts, String suffix) {
        String text = parts.collect(Collectors.joining(", "));
        return text.isEmpty() ? "" : prefix + text + suffix;
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && isVisible(member.getModifiers());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
