package org.piecewisefit.internal.detect.network;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.Set;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.TrainedDetector;

/** A trained {@link UNet}, with what is known of the images that it is for. Immutable. */
public final class Network {
  /** The borders for which a file has a flag, in its order. */
  private static final Border[] STORED_BORDERS = {Border.STEP, Border.LINE};

  /**
   * The number of channels of the lesson; zero if it was not taught, and reads the mean of any
   * channels.
   */
  public final int channels;

  /** The typical diameter of the lesson's objects in pixels; NaN if it was not taught. */
  public final double diameter;

  /** The mean distance of its outlines from the true ones, in resampled pixels. */
  public final double outlineError;

  /** The kinds of border with which the spline fit may move its outlines. */
  public final Set<Border> refinedBorders;

  final UNet weights;

  /** Joins weights, which must not change afterwards, with their description. */
  public Network(
      UNet weights,
      int channels,
      double diameter,
      double outlineError,
      Set<Border> refinedBorders) {
    this.weights = weights;
    this.channels = channels;
    this.diameter = diameter;
    this.outlineError = outlineError;
    this.refinedBorders = refinedBorders;
  }

  /** The network that comes with the plugin. It is decoded once. */
  public static Network builtIn() {
    return BuiltIn.NETWORK;
  }

  /** The network of some settings' detector, or else the built-in one. */
  public static Network of(Settings settings) {
    return settings.detector().map(Network::of).orElseGet(Network::builtIn);
  }

  /** Decodes what {@link #encode} made. */
  public static Network of(TrainedDetector detector) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(detector.content()))) {
      int channels = in.readUnsignedShort();
      double diameter = in.readDouble();
      double error = in.readDouble();
      Set<Border> refined = EnumSet.noneOf(Border.class);
      for (Border border : STORED_BORDERS) {
        if (in.readBoolean()) {
          refined.add(border);
        }
      }
      int planes = NetworkInput.planeCount(channels);
      UNet weights =
          detector.format() == 1
              ? FirstFormat.read(in, planes)
              : UNet.read(in, planes, Targets.COUNT);
      return new Network(weights, channels, diameter, error, refined);
    } catch (IOException e) {
      throw new IllegalArgumentException("the detector is damaged: its weights are incomplete", e);
    }
  }

  public TrainedDetector encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeShort(channels);
      out.writeDouble(diameter);
      out.writeDouble(outlineError);
      for (Border border : STORED_BORDERS) {
        out.writeBoolean(refinedBorders.contains(border));
      }
      weights.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return TrainedDetector.of(bytes.toByteArray());
  }

  public boolean isTaught() {
    return channels > 0;
  }

  /** Throws an {@code IllegalArgumentException} unless it can read so many channels. */
  public void requireChannels(int count) {
    if (isTaught() && count != channels) {
      throw new IllegalArgumentException(
          "the detector was taught on "
              + channels
              + (channels == 1 ? " channel" : " channels or colours")
              + ", but "
              + count
              + (count == 1 ? " is" : " are")
              + " fitted here: choose the lesson's channels with the option channel");
    }
  }

  /** A copy of the weights that can be trained on images with some channels. */
  public UNet weightsFor(int count) {
    requireChannels(count);
    return weights.withInputs(NetworkInput.planeCount(count), weights.inputs());
  }

  private static final class BuiltIn {
    static final Network NETWORK = of(TrainedDetector.builtIn());
  }
}
