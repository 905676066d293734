package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Checks that everything in {@code src/test/resources/released-api.txt} is still offered: public
 * types and members, menu labels, and the {@code Parameter} fields, whose names are macro keys.
 *
 * <p>The present list is left in {@code target/api.txt}. Copy it over the stored one for a release.
 */
class ReleasedApiTest {
  @Test
  void everythingThatWasReleasedIsStillOffered() throws IOException {
    SortedSet<String> offered = new TreeSet<>();
    new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.piecewisefit")
            .stream()
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()) && !isInternal(type.getName()))
            .forEach(type -> describe(type, line -> offered.add(type.getName() + ": " + line)));
    Files.write(Path.of("target/api.txt"), offered);
    assertThat(offered)
        .containsAll(Files.readAllLines(Path.of("src/test/resources/released-api.txt")));
  }

  private static void describe(Class<?> type, Consumer<String> lines) {
    lines.accept(type.isInterface() ? "interface" : "class");
    Stream.of(type.getInterfaces()).forEach(parent -> lines.accept("is " + parent.getName()));
    Stream.of(type.getFields()).forEach(f -> lines.accept(name(f.getType()) + " " + f.getName()));
    Stream.of(type.getConstructors())
        .forEach(constructor -> lines.accept("new" + names(constructor.getParameterTypes())));
    for (Method method : type.getMethods()) {
      String signature =
          (Modifier.isStatic(method.getModifiers()) ? "static " : "")
              + name(method.getGenericReturnType())
              + " "
              + method.getName()
              + names(method.getGenericParameterTypes());
      if (!method.getDeclaringClass().getName().startsWith("java.") && !isInternal(signature)) {
        lines.accept(signature);
      }
    }
    if (type.isAnnotationPresent(Plugin.class)) {
      lines.accept("menu " + type.getAnnotation(Plugin.class).label());
      describeParameters(type, lines);
    }
  }

  private static void describeParameters(Class<?> command, Consumer<String> lines) {
    for (Class<?> type = command; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Parameter.class)) {
          lines.accept("parameter " + name(field.getType()) + " " + field.getName());
          for (String choice : field.getAnnotation(Parameter.class).choices()) {
            lines.accept("choice " + field.getName() + "=" + choice);
          }
        }
      }
    }
  }

  private static boolean isInternal(String text) {
    return text.contains(".internal.");
  }

  private static String name(Type type) {
    return type.getTypeName();
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }
}
