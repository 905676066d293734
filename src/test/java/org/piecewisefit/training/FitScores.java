package org.piecewisefit.training;

import ij.Prefs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.detect.objects.Perceptron;
import org.piecewisefit.internal.detect.objects.Scored;

/**
 * Fits the networks that score candidates, and writes them into the sources.
 *
 * <p>Its arguments are folders of labelled images, which are used beside drawn scenes. With {@code
 * --leave-out} first, it also fits without each folder in turn and prints the F1 score on that one.
 * The same arguments give the same networks.
 */
public final class FitScores {
  private static final int SCENES = 6000;
  private static final Path RESOURCES =
      Path.of("src/main/resources/org/piecewisefit/internal/detect/objects");

  private FitScores() {}

  public static void main(String[] arguments) throws IOException {
    Prefs.setThreads(1);
    List<String> folders = new ArrayList<>(List.of(arguments));
    boolean leaveOut = folders.remove("--leave-out");
    List<LabelledImage> real = new ArrayList<>();
    for (String folder : folders) {
      real.addAll(LabelledImage.read(Path.of(folder)));
    }
    List<String> sets = real.stream().map(LabelledImage::set).distinct().toList();
    List<LabelledImage> images = new ArrayList<>(real);
    images.addAll(drawn(0, SCENES / 5));
    List<float[][]> clumpLayers =
        ScoreModel.fitClumps(images.parallelStream().map(Example::ofClumps).toList());
    Perceptron clump = new Perceptron(clumpLayers);
    images.addAll(drawn(SCENES / 5, SCENES));
    images.addAll(variations(real));
    List<Example> all = examples(images, clump);
    ScoreModel model = new ScoreModel(all, clump);
    write(clumpLayers, "clump-score.txt", sets);
    write(model.firstLayers, "first-score.txt", sets);
    write(model.secondLayers, "second-score.txt", sets);
    System.out.println("| Set | F1 of the best possible choice | F1 | F1 with the set left out |");
    print(examples(drawn(SCENES, SCENES + 200), clump), model, Optional.empty());
    Map<String, ScoreModel> without = new ConcurrentHashMap<>();
    sets.parallelStream()
        .filter(set -> leaveOut)
        .forEach(
            set ->
                without.put(
                    set,
                    new ScoreModel(
                        all.stream().filter(e -> !e.set().equals(set)).toList(), clump)));
    for (String set : sets) {
      List<Example> own =
          all.stream()
              .limit(real.size())
              .filter(e -> e.set().equals(set) && e.objects() > 0)
              .toList();
      print(own, model, Optional.ofNullable(without.get(set)));
    }
  }

  private static List<Example> examples(List<LabelledImage> images, Perceptron clump) {
    return images.parallelStream().map(image -> Example.ofObjects(image, clump)).toList();
  }

  private static List<LabelledImage> drawn(int firstSeed, int pastLast) {
    return IntStream.range(firstSeed, pastLast).parallel().mapToObj(RandomScene::draw).toList();
  }

  /** Each image at other sizes, and with more noise. */
  private static List<LabelledImage> variations(List<LabelledImage> real) {
    List<LabelledImage> varied = new ArrayList<>();
    Random random = new Random(1);
    for (LabelledImage image : real) {
      for (double factor : new double[] {0.5, 0.62, 0.8, 1.25}) {
        varied.add(image.varied(factor, random.nextBoolean() ? 0 : random.nextDouble(0.3), random));
      }
    }
    return varied;
  }

  private static void print(
      List<Example> examples, ScoreModel model, Optional<ScoreModel> without) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.3f | %.3f |%n",
        examples.get(0).set(),
        f1(examples, Example::bestChoice),
        f1(examples, model::choose),
        without.map(other -> f1(examples, other::choose)).orElse(Double.NaN));
  }

  private static double f1(List<Example> examples, Function<Example, List<Scored>> choice) {
    return examples.stream().mapToDouble(e -> e.f1(choice.apply(e))).average().orElseThrow();
  }

  private static void write(List<float[][]> layers, String name, List<String> sets)
      throws IOException {
    List<String> text = new ArrayList<>();
    text.add(
        "# Written by FitScores, from drawn scenes and these sets: " + String.join(", ", sets));
    for (float[][] layer : layers) {
      Stream.of(layer).map(FitScores::line).forEach(text::add);
      text.add("");
    }
    Files.write(Files.createDirectories(RESOURCES).resolve(name), text.subList(0, text.size() - 1));
  }

  private static String line(float[] row) {
    return IntStream.range(0, row.length)
        .mapToObj(k -> String.format(Locale.ROOT, "%.4f", row[k]))
        .collect(Collectors.joining(" "));
  }
}
