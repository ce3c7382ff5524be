package org.leadline.guards;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What another program's source and binaries can use of a class. Modifiers are stated as what they allow. */
final class ClassSurface {
    private ClassSurface() {}

    static boolean isApi(Class<?> type) {
        return isVisible(type.getModifiers())
                && !Product.isInternal(type.getPackageName())
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    static void describe(Class<?> type, String name, Surface surface) {
        boolean extendable = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || visible(type.getDeclaredConstructors()).findAny().isPresent());
        List<String> traits = access(type.getModifiers());
        traits.add(kind(type) + variables(type.getTypeParameters()));
        addIf(traits, extendable, "extendable");
        addIf(traits, !Modifier.isAbstract(type.getModifiers()) && !type.isEnum(), "concrete");
        addIf(traits, type.isMemberClass(), scope(type.getModifiers()));
        supertypes(type)
                .filter(parent -> !isOwn(raw(parent)) || isApi(raw(parent)))
                .forEach(parent -> traits.add("is a " + nameOf(parent)));
        if (type.isRecord()) {
            traits.add("components " + join(type.getRecordComponents(), part -> part.getName(), ", "));
            if (type.getName().equals("org.leadline.geometry.Mount")) {
                // The one record that has grown since a release; docs/compatibility.md says what that costs.
                traits.add("components "
                        + join(Arrays.copyOf(type.getRecordComponents(), 2), part -> part.getName(), ", "));
            }
        }
        surface.offer(name, traits);

        for (Constructor<?> constructor :
                visible(type.getDeclaredConstructors()).toList()) {
            surface.offer(name + "#new" + parameters(constructor), traits(constructor));
        }
        members(type, Class::getDeclaredFields, Field::getName)
                .forEach((key, field) -> surface.offer(name + "#" + key, traits(field)));
        Map<String, Method> methods = members(type, Class::getDeclaredMethods, ClassSurface::signature);
        methods.forEach((key, method) -> surface.offer(name + "#" + key, traits(method, extendable)));
        if (extendable) {
            surface.require(
                    name,
                    methods.values().stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> "an implementation of " + signature(method))
                            .toList());
        }
    }

    /** With those inherited from Leadline's own classes, so that a member may move up, or come from an internal class. */
    private static <M extends Member> Map<String, M> members(
            Class<?> type, Function<Class<?>, M[]> declared, Function<M, String> key) {
        Map<String, M> members = new LinkedHashMap<>();
        Stream.concat(Stream.of(type), supertypes(type).map(ClassSurface::raw).filter(ClassSurface::isOwn))
                .flatMap(owner -> visible(declared.apply(owner)))
                .forEach(member -> members.putIfAbsent(key.apply(member), member));
        return members;
    }

    private static List<String> traits(Field field) {
        List<String> traits = access(field.getModifiers());
        traits.add(scope(field.getModifiers()));
        traits.add("type " + nameOf(field.getGenericType()));
        addIf(traits, !Modifier.isFinal(field.getModifiers()), "assignable");
        return traits;
    }

    private static List<String> traits(Method method, boolean extendable) {
        List<String> traits = traits(method);
        traits.add(scope(method.getModifiers()));
        traits.add("returns " + nameOf(method.getGenericReturnType()));
        addIf(traits, extendable && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0, "overridable");
        return traits;
    }

    private static List<String> traits(Executable executable) {
        List<String> traits = access(executable.getModifiers());
        addIf(traits, executable.isVarArgs(), "varargs");
        addIf(traits, executable.getTypeParameters().length > 0, "generic" + variables(executable.getTypeParameters()));
        // One trait for all, since adding a checked exception breaks callers just as removing one does.
        String checked = Arrays.stream(executable.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .map(ClassSurface::nameOf)
                .sorted()
                .collect(Collectors.joining(", "));
        traits.add("throws " + (checked.isEmpty() ? "nothing" : checked));
        return traits;
    }

    /** Superclasses come first. Another library's hierarchy is its own affair. */
    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.of(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(Objects::nonNull)
                .filter(parent -> parent != Object.class)
                .flatMap(parent -> Stream.concat(
                        Stream.of(parent), isOwn(raw(parent)) ? supertypes(raw(parent)) : Stream.empty()));
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static boolean isOwn(Class<?> type) {
        return type.getName().startsWith("org.leadline.");
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Arrays.stream(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    /** What is protected has no trait for it, and so may become public. */
    private static List<String> access(int modifiers) {
        return new ArrayList<>(Modifier.isPublic(modifiers) ? List.of("public") : List.of());
    }

    private static String scope(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static" : "instance";
    }

    private static String kind(Class<?> type) {
        return type.isInterface() ? "interface" : "class";
    }

    private static String signature(Method method) {
        return method.getName() + parameters(method);
    }

    private static String parameters(Executable executable) {
        return "(" + join(executable.getGenericParameterTypes(), ClassSurface::nameOf, ", ") + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        Function<TypeVariable<?>, String> bounded =
                variable -> variable.getName() + " extends " + join(variable.getBounds(), ClassSurface::nameOf, " & ");
        return variables.length == 0 ? "" : " <" + join(variables, bounded, ", ") + ">";
    }

    static String nameOf(Type type) {
        return type.getTypeName().replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "");
    }

    private static <T> String join(T[] items, Function<T, String> text, String separator) {
        return Arrays.stream(items).map(text).collect(Collectors.joining(separator));
    }

    private static void addIf(List<String> traits, boolean holds, String trait) {
        if (holds) {
            traits.add(trait);
        }
    }
}
