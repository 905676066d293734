package org.piecewisefit.imagej;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.ui.commands.Windows;
import org.piecewisefit.internal.workflow.options.Option;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Open Piecewise Fit Sample... */
@Plugin(
    type = Command.class,
    label = "Open Piecewise Fit Sample...",
    visible = false,
    headless = true)
public final class OpenSample implements MenuCommand {
  /** The samples that are TIFF files. The others are PNG files, one for each channel. */
  private static final String TIFF = "stack|reporter|movie";

  /** Samples, and the command that suits them. Any other is for Fit Jumps. */
  private static final String[][] USES = {
    {"cells", "Fit Jumps, measuring channel 2"},
    {"grains", "Fit Regions"},
    {"membranes", "Fit Regions"},
    {"hues", "Fit Regions, with all channels"},
    {"corner", "Fit 3-Corner"},
    {"facets", "Fit Creases"},
    {"stack", "Fit Jumps in 3D"},
    {"relief", "Teach Detector"},
    {"relief-labels", "the outlines for Teach Detector"},
    {"relief-next", "Fit Jumps, with the taught detector"},
    {"reporter", "Fit Jumps, with cells and spots"},
    {"movie", "Fit Jumps, with tracks"}
  };

  @Parameter(
      label = "Sample",
      description = "The image to open. The list names the command that suits each.",
      choices = {
        "cell",
        "cells",
        "nuclei",
        "edge",
        "grains",
        "corner",
        "facets",
        "membranes",
        "crystals",
        "hues",
        "halo",
        "stack",
        "relief",
        "relief-labels",
        "relief-next",
        "reporter",
        "movie"
      },
      persist = false)
  private String sample = "cell";

  @Override
  public String purpose() {
    return "Opens an image to try the commands on. The cell is a real one, from M&uuml;ller et al.,"
        + " Optics Express 26(8), 2018 (CC0). The others are drawn.";
  }

  @Override
  public List<Option> options() {
    return Option.of(this);
  }

  @Override
  public String caption(Option option, String value) {
    return value
        + ": "
        + Stream.of(USES)
            .filter(use -> use[0].equals(value))
            .map(use -> use[1])
            .findFirst()
            .orElse("Fit Jumps");
  }

  @Override
  public void takeInput(ImagePlus active) {
    // It has no input.
  }

  @Override
  public void check() {
    if (file("") == null) {
      throw new IllegalArgumentException("there is no sample called " + sample);
    }
  }

  @Override
  public void run() {
    check();
    try (InputStream in = file("").openStream()) {
      ImagePlus image =
          sample.matches(TIFF)
              ? new Opener().openTiff(in, sample + ".tif")
              : new ImagePlus(sample + ".png", ImageIO.read(in));
      Windows.show(file("-2") == null ? image : withSecondChannel(image));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ImagePlus withSecondChannel(ImagePlus first) throws IOException {
    ImageStack channels = first.getStack();
    channels.addSlice(new ImagePlus("", ImageIO.read(file("-2"))).getProcessor());
    ImagePlus both = new ImagePlus(sample + ".tif", channels);
    both.setDimensions(2, 1, 1);
    return new CompositeImage(both, IJ.GRAYSCALE);
  }

  private URL file(String suffix) {
    return OpenSample.class.getResource(sample + suffix + (sample.matches(TIFF) ? ".tif" : ".png"));
  }
}
