// Denoises every TIFF in a folder, and saves each result's maximum projection in another.
// It asks for the two folders, unless the macro's argument is "INPUT|OUTPUT".
// For the results alone, Resolvent Batch is the better tool: it resumes, and survives a bad file.
if (getArgument() == "") {
  input = getDirectory("Folder of images");
  output = getDirectory("Folder for the results");
} else {
  folders = split(getArgument(), "|");
  input = folders[0] + File.separator;
  output = folders[1] + File.separator;
}

setBatchMode(true);
names = getFileList(input);
for (i = 0; i < names.length; i++) {
  if (endsWith(toLowerCase(names[i]), ".tif")) {
    open(input + names[i]);
    source = getImageID();
    run("Resolvent Denoise...", "strength=1");
    result = getImageID();
    getDimensions(width, height, channels, slices, frames);
    if (slices > 1) {
      run("Z Project...", "projection=[Max Intensity] all");
    }
    saveAs("Tiff", output + "denoised-" + names[i]);
    close();
    closeImage(result);
    closeImage(source);
  }
}

function closeImage(id) {
  if (isOpen(id)) {
    selectImage(id);
    close();
  }
}
