// Outlines the nuclei in channel 1 and their cells in channel 2, compares the reporter of channel 2
// between nucleus and cytoplasm, and counts the foci of channel 3.
run("Open Piecewise Fit Sample...", "sample=reporter");
run("Fit Jumps...", "channel=1 cells=2 spots=3 measure=2 table=Cells"
  + " reconstruction=false");
for (row = 0; row < Table.size("Cells"); row++)
  print("Cell " + Table.get("Region", row, "Cells") + ": ratio " + d2s(Table.get("Ratio_C2", row, "Cells"), 1)
    + ", " + Table.get("Spots", row, "Cells") + " spots");
