package org.piecewisefit.internal.ui.commands;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.util.List;

/** Gives a reconstruction the colours and the display range of its input. */
final class Reconstructions {
  private Reconstructions() {}

  /** The reconstruction of some channels of an image, shown as those are. */
  static ImagePlus likeInput(ImagePlus fitted, ImagePlus image, List<Integer> channels) {
    if (channels.size() > 1) {
      return composite(fitted, image, channels);
    } else if (image.getBitDepth() != 24) {
      fitted.setLut(
          image.isComposite() && image.getDisplayMode() != IJ.GRAYSCALE
              ? image.getLuts()[channels.get(0) - 1]
              : image.getProcessor().getLut());
    }
    Windows.copyDisplayRange(image, channels.get(0), fitted);
    return fitted;
  }

  /** Shows the fitted channels together, in the input's colours. */
  private static ImagePlus composite(ImagePlus fitted, ImagePlus image, List<Integer> channels) {
    CompositeImage composite = new CompositeImage(fitted, CompositeImage.COMPOSITE);
    Color[] primaries = {Color.RED, Color.GREEN, Color.BLUE};
    for (int k = 0; k < channels.size(); k++) {
      if (image.isComposite()) {
        composite.setChannelLut(image.getLuts()[channels.get(k) - 1], k + 1);
      } else if (image.getNChannels() == 1) {
        composite.setChannelLut(LUT.createLutFromColor(primaries[channels.get(k) - 1]), k + 1);
      }
    }
    for (int k = channels.size() - 1; k >= 0; k--) {
      composite.setPositionWithoutUpdate(k + 1, 1, 1);
      Windows.copyDisplayRange(image, channels.get(k), composite);
    }
    return composite;
  }
}
