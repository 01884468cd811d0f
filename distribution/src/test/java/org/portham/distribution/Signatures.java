package org.portham.distribution;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program can rely on in some types, as text that can be kept and compared.
 *
 * @param types for each type, the modifiers of each of its members; the type itself is the member
 *     with the empty name
 */
record Signatures(SortedMap<String, SortedMap<String, Set<String>>> types) {
  private static final String ITSELF = "";
  private static final List<String> MODIFIERS =
      List.of("public protected abstract static final sealed interface enum record".split(" "));

  /**
   * Reads the types by reflection. An inherited member counts as the type's own, so it may move up.
   *
   * @param usable which types outside code can name; a member that needs another is left out
   */
  static Signatures of(Collection<Class<?>> classes, Predicate<Class<?>> usable) {
    SortedMap<String, SortedMap<String, Set<String>>> types = new TreeMap<>();
    classes.forEach(type -> types.put(type.getName(), members(type, usable)));
    return new Signatures(types);
  }

  private static SortedMap<String, Set<String>> members(Class<?> type, Predicate<Class<?>> usable) {
    SortedMap<String, Set<String>> members = new TreeMap<>();
    Set<String> own = modifiers(type.getModifiers());
    Map.of("sealed", type.isSealed(), "enum", type.isEnum(), "record", type.isRecord())
        .forEach(
            (word, holds) -> {
              if (holds) {
                own.add(word);
              }
            });
    members.put(ITSELF, own);
    List<Class<?>> lineage = lineage(type).distinct().toList();
    lineage.stream()
        .filter(parent -> parent != type && parent != Object.class && usable.test(parent))
        .forEach(parent -> members.put("extends " + parent.getName(), Set.of()));
    // getMethods() knows which public method overrides which, so it goes first.
    Stream.of(
            Stream.of(type.getDeclaredConstructors()),
            Stream.of(type.getMethods()),
            lineage.stream()
                .flatMap(parent -> Stream.of(parent.getDeclaredMethods()))
                .filter(method -> Modifier.isProtected(method.getModifiers())))
        .<Executable>flatMap(stream -> stream)
        .filter(member -> isVisible(member) && isPromisedByUs(member))
        .filter(member -> isAbstract(member) || mentioned(member).allMatch(usable))
        .forEach(member -> members.putIfAbsent(name(member), modifiers(member.getModifiers())));
    lineage.stream()
        .flatMap(parent -> Stream.of(parent.getDeclaredFields()))
        .filter(field -> isVisible(field) && isOurs(field) && usable.test(field.getType()))
        .forEach(
            field ->
                members.putIfAbsent(
                    field.getGenericType().getTypeName() + " " + field.getName(),
                    modifiers(field.getModifiers())));
    return members;
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .flatMap(Signatures::lineage));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean isOurs(Member member) {
    return member.getDeclaringClass().getName().startsWith("org.portham.");
  }

  private static boolean isAbstract(Member member) {
    return Modifier.isAbstract(member.getModifiers());
  }

  /** Every object has the three methods named here, whoever declares them. */
  private static boolean isPromisedByUs(Executable member) {
    return (isOurs(member) || isAbstract(member))
        && !Set.of(
                "boolean equals(java.lang.Object)", "int hashCode()", "java.lang.String toString()")
            .contains(name(member));
  }

  private static Stream<Class<?>> mentioned(Executable member) {
    return Stream.concat(
        Stream.of(member.getParameterTypes()),
        member instanceof Method method ? Stream.of(method.getReturnType()) : Stream.empty());
  }

  private static String name(Executable member) {
    String variables =
        Stream.of(member.getTypeParameters())
            .map(variable -> "<" + variable + " extends " + names(variable.getBounds()) + "> ")
            .collect(Collectors.joining());
    Type[] checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .toArray(Type[]::new);
    return variables
        + (member instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new")
        + ("(" + names(member.getGenericParameterTypes()) + (member.isVarArgs() ? "...)" : ")"))
        + (checked.length == 0 ? "" : " throws " + names(checked));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static Set<String> modifiers(int flags) {
    Set<String> words = new LinkedHashSet<>(Arrays.asList(Modifier.toString(flags).split(" ")));
    words.retainAll(MODIFIERS);
    return words;
  }

  /** A line for each type and an indented one for each member. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    types.forEach(
        (type, members) ->
            members.forEach(
                (member, modifiers) -> {
                  String words =
                      MODIFIERS.stream()
                          .filter(modifiers::contains)
                          .map(word -> word + " ")
                          .collect(Collectors.joining());
                  lines.add(member.equals(ITSELF) ? words + type : "  " + words + member);
                }));
    return lines;
  }

  /** The inverse of {@link #lines}. Lines that begin with # are comments. */
  static Signatures parse(List<String> lines) {
    SortedMap<String, SortedMap<String, Set<String>>> types = new TreeMap<>();
    SortedMap<String, Set<String>> members = new TreeMap<>();
    for (String line : lines) {
      if (line.startsWith("#")) {
        continue;
      }
      List<String> words = List.of(line.strip().split(" "));
      Set<String> modifiers =
          words.stream().takeWhile(MODIFIERS::contains).collect(Collectors.toSet());
      String name = String.join(" ", words.subList(modifiers.size(), words.size()));
      boolean isType = !line.startsWith(" ");
      if (isType) {
        members = new TreeMap<>();
        types.put(name, members);
      }
      members.put(isType ? ITSELF : name, modifiers);
    }
    return new Signatures(types);
  }

  /** Each change that could break a program written against these signatures. */
  List<String> brokenBy(Signatures present) {
    List<String> breaks = new ArrayList<>();
    types.forEach(
        (type, before) -> {
          Map<String, Set<String>> after = present.types.get(type);
          if (after == null) {
            breaks.add(type + " is gone");
          } else {
            changes(before, after)
                .forEach((member, how) -> breaks.add((type + " " + member).strip() + " " + how));
          }
        });
    return breaks;
  }

  private static Map<String, String> changes(
      Map<String, Set<String>> before, Map<String, Set<String>> after) {
    Set<String> type = before.get(ITSELF);
    boolean extensible = Stream.of("final", "sealed", "enum").noneMatch(type::contains);
    Map<String, String> changes = new LinkedHashMap<>();
    before.forEach(
        (member, was) -> {
          Set<String> is = after.get(member);
          if (is == null) {
            changes.put(member, "is gone");
            return;
          }
          boolean isField = !member.equals(ITSELF) && !member.contains("(");
          List<String> barred = new ArrayList<>(List.of("static", "interface"));
          if (extensible || isField) {
            barred.addAll(List.of("final", "sealed"));
          }
          if (extensible || member.equals(ITSELF)) {
            barred.add("abstract");
          }
          barred.stream()
              .filter(word -> is.contains(word) && !was.contains(word))
              .forEach(word -> changes.put(member, "became " + word));
          Stream.of("public", "static", "interface", "enum", "record")
              .filter(word -> was.contains(word) && !is.contains(word))
              .forEach(word -> changes.put(member, "ceased to be " + word));
        });
    after.forEach(
        (member, is) -> {
          if (extensible && is.contains("abstract") && !before.containsKey(member)) {
            changes.put(member, "is new and abstract");
          }
        });
    return changes;
  }
}
