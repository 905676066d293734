package org.piecewisefit.imagej;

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
  private static final String STACK = "stack";

  @Parameter(
      label = "Sample",
      description =
          "cell, nuclei, edge, halo, crystals with corners, and cells with two channels: for Fit Jumps. grains, membranes with lines, and hues with all channels: Fit Regions. corner: Fit 3-Corner. facets: Fit Creases. stack: Fit Jumps in 3D. relief, with its outlines in relief-labels: Teach Detector, and then Fit Jumps on relief-next.",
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
        "relief-next"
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
          sample.equals(STACK)
              ? new Opener().openTiff(in, STACK + ".tif")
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
    return OpenSample.class.getResource(sample + suffix + (sample.equals(STACK) ? ".tif" : ".png"));
  }
}
