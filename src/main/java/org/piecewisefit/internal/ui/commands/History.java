package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import java.util.ArrayDeque;
import java.util.Deque;

/** The changes of an image's objects that can be undone and redone. It is not saved. */
final class History {
  private static final String KEY = "piecewise-fit-history";

  /** The most changes that can be taken back. */
  private static final int LEVELS = 50;

  private final Deque<Step> undos = new ArrayDeque<>();
  private final Deque<Step> redos = new ArrayDeque<>();

  private History() {}

  static History of(ImagePlus image) {
    if (image.getProperty(KEY) == null) {
      clear(image);
    }
    return (History) image.getProperty(KEY);
  }

  static void clear(ImagePlus image) {
    image.setProperty(KEY, new History());
  }

  /** Notes how to take back a new change. */
  void add(Step undo) {
    undos.push(undo);
    if (undos.size() > LEVELS) {
      undos.removeLast();
    }
    redos.clear();
  }

  boolean canUndo() {
    return !undos.isEmpty();
  }

  void undo() {
    move(undos, redos, "undo");
  }

  void redo() {
    move(redos, undos, "redo");
  }

  private static void move(Deque<Step> from, Deque<Step> to, String verb) {
    if (from.isEmpty()) {
      throw new IllegalArgumentException("there is no correction to " + verb);
    }
    to.push(from.pop().take());
  }

  /** A step through the history. */
  interface Step {
    /** Changes the objects, and returns the step back. */
    Step take();
  }
}
