#@ ImagePlus image

// Calls the engine itself, and prints each object's area with its standard error.
import net.imglib2.img.array.ArrayImgs
import org.piecewisefit.PiecewiseFit
import org.piecewisefit.settings.Settings

def pixels = image.getProcessor().convertToFloatProcessor().pixels as float[]
def plane = ArrayImgs.floats(pixels, image.width as long, image.height as long)
def fit = new PiecewiseFit(Settings.defaults()).fit(plane)

def scale = image.calibration
fit.regions().each { region ->
  def shape = region.geometry(scale.pixelWidth, scale.pixelHeight)
  println "${region.number()}: ${shape.area()} +- ${shape.areaError()} ${scale.unit}^2"
}
