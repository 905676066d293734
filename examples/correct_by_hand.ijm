// Fits the nuclei without separating them, and then corrects the result with points and lines.
run("Open Piecewise Fit Sample...", "sample=cells");
run("Fit Jumps...", "split=false min-jump=50 numbers labels table=Nuclei reconstruction=false");
makeLine(81, 98, 71, 134);
run("Split Fitted Object");
makePoint(150, 162);
run("Delete Fitted Object");
makePoint(165, 115);
run("Add Fitted Object");
print(Table.size("Nuclei") + " nuclei");
