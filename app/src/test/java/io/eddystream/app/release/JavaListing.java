package io.eddystream.app.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the public types of all modules, with their supertypes and their public and protected members. */
final class JavaListing {
    /** Follows the name of a type that other programs can extend, and precedes a method that they must then write. */
    static final String MUST_IMPLEMENT = " must implement ";

    private static final String ROOT = "io/eddystream";
    private static final List<String> OF_EVERY_OBJECT = List.of("equals(Object)", "hashCode()", "toString()");

    private JavaListing() {}

    static SortedSet<String> lines() throws IOException, URISyntaxException, ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (String name : classNames()) {
            Class<?> type = Class.forName(name, false, JavaListing.class.getClassLoader());
            if (isVisible(type)) {
                describe(type).forEach(fact -> lines.add(name(type) + fact));
            }
        }
        return lines;
    }

    private static List<String> classNames() throws IOException, URISyntaxException {
        List<String> names = new ArrayList<>();
        for (URL url : Collections.list(JavaListing.class.getClassLoader().getResources(ROOT))) {
            URI folder = url.toURI();
            if (folder.getScheme().equals("jar")) {
                try (FileSystem jar = FileSystems.newFileSystem(folder, Map.of())) {
                    names.addAll(classNames(jar.getPath(ROOT)));
                }
            } else if (!folder.getPath().contains("/test-classes/")) {
                names.addAll(classNames(Path.of(folder)));
            }
        }
        return names;
    }

    private static List<String> classNames(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.map(file -> ROOT + "/" + folder.relativize(file))
                    .filter(file -> file.endsWith(".class"))
                    .map(file -> file.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .toList();
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static List<String> describe(Class<?> type) {
        List<String> facts = new ArrayList<>(List.of(type.isInterface() ? " is an interface" : " is a class"));
        boolean open = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(JavaListing::isListed));
        if (open) {
            facts.add(" can be extended");
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isListed(constructor)) {
                facts.add(" " + modifiers(constructor) + "new" + parameters(constructor) + exceptions(constructor));
            }
        }
        // An inherited member counts as the type's own, so that it can move to a supertype.
        for (Class<?> owner : withSupertypes(type).toList()) {
            if (owner != type && owner != Object.class && isVisible(owner)) {
                facts.add(" extends " + name(owner));
            }
            if (owner.getName().startsWith("io.eddystream.")) {
                facts.addAll(members(owner));
            }
        }
        if (open) {
            Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> facts.add(MUST_IMPLEMENT + method.getName() + parameters(method)));
        }
        return facts;
    }

    private static Stream<Class<?>> withSupertypes(Class<?> type) {
        Stream<Class<?>> direct =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(Stream.of(type), direct.flatMap(JavaListing::withSupertypes));
    }

    private static List<String> members(Class<?> owner) {
        List<String> members = new ArrayList<>();
        for (Field field : owner.getDeclaredFields()) {
            if (isListed(field)) {
                members.add(" " + modifiers(field) + field.getName() + ": " + name(field.getGenericType()));
            }
        }
        for (Method method : owner.getDeclaredMethods()) {
            String call = method.getName() + parameters(method);
            if (isListed(method) && !OF_EVERY_OBJECT.contains(call)) {
                members.add(" " + modifiers(method) + call + ": " + name(method.getGenericReturnType())
                        + exceptions(method));
            }
        }
        return members;
    }

    private static boolean isListed(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static String modifiers(Member member) {
        return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    }

    private static String parameters(Executable member) {
        return "(" + names(member.getGenericParameterTypes()) + (member.isVarArgs() ? "...)" : ")");
    }

    private static String exceptions(Executable member) {
        return member.getExceptionTypes().length == 0 ? "" : " throws " + names(member.getGenericExceptionTypes());
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(JavaListing::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("io\\.eddystream\\.|java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
