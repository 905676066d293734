package org.piecewisefit.internal.ui.dialog;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.piecewisefit.internal.ui.commands.MenuCommand.Preview;
import org.piecewisefit.internal.ui.commands.MenuCommand.PreviewJob;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.settings.Monitor;

/**
 * Draws the curves of the latest options, from a thread of its own. It draws on the canvas and not
 * in the image's overlay, so that nothing of the user's is touched. That overlay is hidden while
 * the curves show.
 */
final class LivePreview implements AutoCloseable {

  private final ImagePlus image;
  private final boolean wasHidden;
  private final ImageCanvas canvas;
  private final Overlay before;
  private final Consumer<String> status;
  private final UnaryOperator<String> wording;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Piecewise Fit preview"));
  private Future<?> running;
  private int latest;

  /**
   * A preview on an image that has a window. Its status is reported on the event thread.
   *
   * @param wording puts an error message in the terms of the dialog
   */
  LivePreview(ImagePlus image, Consumer<String> status, UnaryOperator<String> wording) {
    this.wording = wording;
    this.status = status;
    this.image = image;
    wasHidden = image.getHideOverlay();
    canvas = image.getCanvas();
    before = canvas.getShowAllList();
  }

  /** Starts a preview, and cancels the one that is running. */
  synchronized void show(PreviewJob previewJob) {
    int turn = supersede();
    status.accept("Fitting...");
    running = thread.submit(() -> draw(previewJob, turn));
  }

  /** Takes the curves away. */
  synchronized void hide() {
    supersede();
    paint(before);
  }

  @Override
  public synchronized void close() {
    hide();
    thread.shutdown();
  }

  private int supersede() {
    if (running != null) {
      running.cancel(true);
    }
    return ++latest;
  }

  private void draw(PreviewJob previewJob, int turn) {
    try {
      Preview found =
          previewJob.draw(
              progress(turn),
              early -> EventQueue.invokeLater(() -> finish(turn, early, "Fitting...")));
      EventQueue.invokeLater(() -> finish(turn, found.overlay, found.summary));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!(e instanceof CancellationException)) {
        EventQueue.invokeLater(() -> finish(turn, before, wording.apply(ErrorMessages.cause(e))));
      }
    }
  }

  private Monitor progress(int turn) {
    AtomicLong shown = new AtomicLong();
    return new Monitor() {
      @Override
      public void progress(double share) {
        long percent = Math.round(100 * share);
        if (shown.getAndSet(percent) != percent) {
          EventQueue.invokeLater(() -> report(turn, "Fitting... " + percent + "%"));
        }
      }
    };
  }

  private synchronized void report(int turn, String message) {
    if (turn == latest) {
      status.accept(message);
    }
  }

  private synchronized void finish(int turn, Overlay curves, String message) {
    if (turn == latest) {
      paint(curves);
      status.accept(message);
    }
  }

  private void paint(Overlay curves) {
    if (curves != before) {
      // The canvas hides an overlay's ROIs that are tied to another channel than the one shown.
      Stream.of(curves.toArray()).forEach(roi -> roi.setPosition(0));
    }
    image.setHideOverlay(wasHidden || curves != before);
    canvas.setShowAllList(curves);
    canvas.repaint();
  }
}
