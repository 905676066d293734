package org.piecewisefit.internal.io.batch;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.workflow.input.Planes;

/** One image of a batch, opened and ready to be fitted. */
public final class ImageInput {
  public final Job job;

  /** Its name in a summary. */
  public final String title;

  public final Planes planes;

  /** The area that is to be fitted; null for all of the image. */
  public final Roi roi;

  /** The file of its start, if it has one. */
  public final Optional<Path> start;

  /** Sentences on what could not be read, and on what had to be assumed. */
  public final List<String> losses = new ArrayList<>();

  public final List<String> notes = new ArrayList<>();

  ImageInput(Job job, String title, Planes planes, Roi roi, Optional<Path> start) {
    this.job = job;
    this.title = title;
    this.planes = planes;
    this.roi = roi;
    this.start = start;
  }
}
