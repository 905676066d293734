package org.piecewisefit.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  static Stream<Method> setters() {
    return Stream.of(Settings.Builder.class.getDeclaredMethods())
        .filter(
            method -> Modifier.isPublic(method.getModifiers()) && method.getParameterCount() == 1);
  }

  @ParameterizedTest
  @MethodSource("setters")
  void everySettingCountsForEqualityAndSurvivesACopy(Method setter)
      throws ReflectiveOperationException {
    // Subsets are only for point samples.
    Settings base =
        setter.getName().equals("subsets")
            ? Settings.builder().sampling(Sampling.POINT).build()
            : Settings.defaults();
    Settings.Builder builder = base.toBuilder();
    setter.invoke(builder, another(setter, base));
    Settings changed = builder.build();
    assertThat(changed)
        .isNotEqualTo(base)
        .isEqualTo(changed.toBuilder().build())
        .hasSameHashCodeAs(changed.toBuilder().build());
  }

  private static Object another(Method setter, Settings base) throws ReflectiveOperationException {
    Class<?> type = setter.getParameterTypes()[0];
    Object present = Settings.class.getMethod(setter.getName()).invoke(base);
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(value -> value != present)
          .findFirst()
          .orElseThrow();
    } else if (type == int.class) {
      return present.equals(3) ? 2 : 3;
    } else if (type == boolean.class) {
      return present.equals(false);
    }
    return Map.of(
            double.class, 17.0, long.class, 17L, TrainedDetector.class, TrainedDetector.builtIn())
        .get(type);
  }
}
