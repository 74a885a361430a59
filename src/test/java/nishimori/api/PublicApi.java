package nishimori.api;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What programs may rely on in a folder of classes, as lines of text under the name of each type. A later release must
 * keep every line. The lines that start with {@link #DUTY} are the other way round: they bind whoever implements the
 * type, so a later release may add none.
 *
 * <p>The ready-made tools do not fit: japicmp and Revapi need the old jar, and sigtest cannot read type annotations.
 */
record PublicApi(Map<String, Set<String>> types) {
    private static final String DUTY = "subtypes implement ";
    private static final String INDENT = "  ";

    static PublicApi of(Path classes, ClassLoader loader) throws IOException, ClassNotFoundException {
        Map<String, Set<String>> types = new TreeMap<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
                String path = classes.relativize(file).toString();
                String name = path.substring(0, path.lastIndexOf('.')).replace(File.separatorChar, '.');
                Class<?> type = Class.forName(name, false, loader);
                if (isOffered(type)) {
                    types.put(name, describe(type));
                }
            }
        }
        return new PublicApi(types);
    }

    static PublicApi parse(List<String> lines) {
        Map<String, Set<String>> types = new TreeMap<>();
        Set<String> facts = new TreeSet<>();
        for (String line : lines) {
            if (line.startsWith(INDENT)) {
                facts.add(line.strip());
            } else {
                facts = new TreeSet<>();
                types.put(line, facts);
            }
        }
        return new PublicApi(types);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        types.forEach((name, facts) -> {
            lines.add(name);
            facts.forEach(fact -> lines.add(INDENT + fact));
        });
        return lines;
    }

    /** Each way in which {@code later} breaks a program that was written against this. */
    List<String> brokenBy(PublicApi later) {
        List<String> breaks = new ArrayList<>();
        types.forEach((name, facts) -> {
            Set<String> now = later.types.get(name);
            if (now == null) {
                breaks.add(name + " is gone");
                return;
            }
            facts.stream()
                    .filter(fact -> !fact.startsWith(DUTY) && !now.contains(fact))
                    .forEach(fact -> breaks.add(name + " lost: " + fact));
            now.stream()
                    .filter(fact -> fact.startsWith(DUTY) && facts.contains("extensible") && !facts.contains(fact))
                    .forEach(fact -> breaks.add(name + " newly demands: " + fact));
        });
        return breaks;
    }

    private static boolean isOffered(Class<?> type) {
        return isVisible(type.getModifiers())
                && !List.of(type.getPackageName().split("\\.", -1)).contains("internal")
                && (type.getDeclaringClass() == null || isOffered(type.getDeclaringClass()));
    }

    private static Set<String> describe(Class<?> type) {
        Set<String> facts = new TreeSet<>();
        facts.add(kind(type) + variables(type));
        Set<Class<?>> lineage = new LinkedHashSet<>();
        addLineage(type, lineage, facts);
        List<Constructor<?>> constructors = Stream.of(type.getDeclaredConstructors())
                .filter(PublicApi::isVisible)
                .toList();
        constructors.forEach(constructor -> facts.add(access(constructor) + signature(constructor, "new")));
        if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
            facts.add("concrete");
        }
        boolean extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || !constructors.isEmpty());
        if (extensible) {
            facts.add("extensible");
            addDuties(type, facts);
        }
        // Members are gathered from supertypes too, since one may move up, or come from a class that is not public.
        for (Class<?> owner : lineage) {
            if (owner.getModule().isNamed()) {
                continue;
            }
            Stream.of(owner.getDeclaredFields()).filter(PublicApi::isVisible).forEach(f -> addField(f, facts));
            Stream.of(owner.getDeclaredMethods())
                    .filter(method -> isVisible(method) && !isOfObject(method))
                    .filter(method -> owner == type || !(owner.isInterface() && isStatic(method)))
                    .forEach(method -> addMethod(method, extensible, facts));
        }
        return facts;
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "interface";
        }
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? "inner class" : "class";
    }

    private static void addLineage(Class<?> type, Set<Class<?>> lineage, Set<String> facts) {
        lineage.add(type);
        List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
        List<Type> spelled = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            parents.add(type.getSuperclass());
            spelled.add(type.getGenericSuperclass());
        }
        for (int i = 0; i < parents.size(); i++) {
            // The supertypes of the JDK's own classes vary with its version.
            if (isOffered(parents.get(i)) && !type.getModule().isNamed()) {
                facts.add("extends " + name(spelled.get(i)));
            }
            addLineage(parents.get(i), lineage, facts);
        }
    }

    private static void addDuties(Class<?> type, Set<String> facts) {
        Set<Method> methods = new LinkedHashSet<>(List.of(type.getMethods()));
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            methods.addAll(List.of(owner.getDeclaredMethods()));
        }
        List<String> duties = methods.stream()
                .filter(method ->
                        Modifier.isAbstract(method.getModifiers()) && !(type.isInterface() && isOfObject(method)))
                .map(method -> method.getName() + parameters(method))
                .distinct()
                .toList();
        duties.forEach(duty -> facts.add(DUTY + duty));
        if (type.isInterface() && duties.size() == 1) {
            facts.add("a lambda implements " + duties.get(0));
        }
    }

    private static void addField(Field field, Set<String> facts) {
        facts.add(access(field) + name(field.getGenericType()) + " " + field.getName());
        if (!Modifier.isFinal(field.getModifiers())) {
            facts.add("assignable " + field.getName());
        }
    }

    private static void addMethod(Method method, boolean extensible, Set<String> facts) {
        boolean overridable = extensible && !isStatic(method) && !Modifier.isFinal(method.getModifiers());
        String signature = signature(method, name(method.getGenericReturnType()) + " " + method.getName());
        facts.add(access(method) + signature);
        if (overridable && !method.getDeclaringClass().isInterface()) {
            facts.add("overridable " + method.getName() + parameters(method));
        }
    }

    private static String signature(Executable member, String head) {
        String checked = Stream.of(member.getExceptionTypes())
                .filter(e -> !RuntimeException.class.isAssignableFrom(e) && !Error.class.isAssignableFrom(e))
                .map(PublicApi::name)
                .sorted()
                .collect(joining(", "));
        return (variables(member) + " " + head).strip()
                + parameters(member)
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String parameters(Executable member) {
        String list = Stream.of(member.getGenericParameterTypes())
                .map(PublicApi::name)
                .collect(joining(", "));
        return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String variables(GenericDeclaration declaration) {
        String list = Stream.of(declaration.getTypeParameters())
                .map(variable -> variable.getName() + " extends "
                        + Stream.of(variable.getBounds()).map(PublicApi::name).collect(joining(" & ")))
                .collect(joining(", "));
        return list.isEmpty() ? "" : "<" + list + ">";
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
    }

    private static String access(Member member) {
        return Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " ";
    }

    /** Every object has these, whoever declares them. */
    private static boolean isOfObject(Method method) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    private static boolean isStatic(Member member) {
        return Modifier.isStatic(member.getModifiers());
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
