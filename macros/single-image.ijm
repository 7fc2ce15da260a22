// Deconvolves the active image from its optics. Set them to your microscope's.
// It suits sample-images/tissue-2d.tif as it is.
run("Resolvent Deconvolve...", "na=0.7 wavelength=600 modality=widefield strength=1");

// The call has returned, so the result is the active image, and its Info holds the report.
print("Made " + getTitle());
