// Teaches a detector cells in relief, and fits the next
// image with it. The true outlines are a label image here. Without "start", they are those in the
// overlay and the ROI Manager, such as a fit that you have corrected. It takes up to a minute.
detector = getDirectory("temp") + "relief.detector";

run("Open Piecewise Fit Sample...", "sample=relief-labels");
run("Open Piecewise Fit Sample...", "sample=relief");
run("Teach Detector...", "start=relief-labels.png out=[" + detector + "]");

run("Open Piecewise Fit Sample...", "sample=relief-next");
run("Fit Jumps...", "detector=[" + detector + "] reconstruction=false");
print("Found " + nResults + " cells.");
