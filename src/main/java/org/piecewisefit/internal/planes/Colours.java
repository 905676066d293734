package org.piecewisefit.internal.planes;

import java.util.function.IntToDoubleFunction;

/** Turns colour into grey. */
public final class Colours {
  private Colours() {}

  /**
   * The mean of those of red, green and blue that are not black all over. So grey stored as colour,
   * and a single colour, keep their values.
   *
   * @param sample gives colour c of pixel i as sample 3 i + c
   */
  public static float[] grey(int pixels, IntToDoubleFunction sample) {
    float[] sum = new float[pixels];
    int lit = 0;
    for (int colour = 0; colour < 3; colour++) {
      boolean any = false;
      for (int i = 0; i < pixels; i++) {
        float value = (float) sample.applyAsDouble(3 * i + colour);
        sum[i] += value;
        any |= value != 0;
      }
      lit += any ? 1 : 0;
    }
    for (int i = 0; lit > 1 && i < pixels; i++) {
      sum[i] /= (float) lit;
    }
    return sum;
  }

  /** Colour c, from 0 for red, of a pixel packed as ImageJ and AWT do. */
  public static int component(int packed, int colour) {
    return (packed >> (16 - 8 * colour)) & 0xff;
  }
}
