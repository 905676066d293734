package org.piecewisefit.internal.workflow.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.piecewisefit.imagej.FitJumps;
import org.piecewisefit.testing.Damage;

/** Macro options with random values. */
class MacroLinePropertiesTest {
  private static final Path FILE = Damage.scratch("options.txt");

  @Property(seed = "1")
  void optionsReadBackTheSame(
      @ForAll @StringLength(max = 16) @CharRange(from = ' ', to = '~') String title,
      @ForAll double size,
      @ForAll boolean split) {
    List<Option> written = new FitJumps().options();
    Map<String, String> texts =
        Map.of(
            "table",
            "a" + title + "z",
            "min-size",
            String.valueOf(size),
            "split",
            String.valueOf(split));
    written.stream()
        .filter(option -> texts.containsKey(option.key()))
        .forEach(option -> option.set(texts.get(option.key())));
    List<Option> read = new FitJumps().options();
    // As in ImageJ, a bracket before a space ends a value.
    Assume.that(!title.contains("] "));
    MacroLine.apply(MacroLine.of(written), read);
    assertThat(read.stream().map(Option::text))
        .isEqualTo(written.stream().map(Option::text).toList());
  }

  @Property(seed = "2", tries = 500)
  void aDamagedLineGivesOurOwnError(@ForAll long seed) throws IOException {
    Path file = Files.writeString(FILE, MacroLine.of(new FitJumps().options()));
    Damage.isTakenWell(
        file,
        seed,
        () -> {
          FitJumps command = new FitJumps();
          MacroLine.apply(Files.readString(file, StandardCharsets.ISO_8859_1), command.options());
          ((ImageOptions) command).checkOptions();
        });
  }
}
