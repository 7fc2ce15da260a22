package org.resolvent.job.plan;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Window;
import org.resolvent.io.ColourTable;
import org.resolvent.io.Dyes;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.job.request.Request;

/** The source's calibration, colours and labels, for a result's voxels. */
final class ResultMetadata {
  private ResultMetadata() {}

  static Metadata of(Observations observations, Window region) {
    Request request = observations.request();
    Metadata source = request.image().metadata();
    Layout from = request.image().layout();

    Scale scale =
        request.voxel().isPresent()
            ? source.scale().withVoxel(request.voxel().get())
            : source.scale();
    List<Integer> channels = observations.channels();
    List<ColourTable> colours = new ArrayList<>();
    List<ColourTable> all = Dyes.colours(request.image());
    if (all.size() == from.channels()) {
      channels.forEach(channel -> colours.add(all.get(channel)));
    }
    List<String> labels = new ArrayList<>();
    for (int frame :
        source.labels().size() == from.planes() ? observations.frames() : List.<Integer>of()) {
      for (int z = region.z(); z < region.end(2); z++) {
        for (int channel : channels) {
          labels.add(source.labels().get(from.index(channel, z, frame)));
        }
      }
    }
    StatedOptics stated =
        source.optics().withChannels(channels.stream().map(source.optics()::channel).toList());
    return new Metadata(
        scale.cropped(region),
        colours,
        labels,
        source.mode(),
        stated.asUsed(
            channels.stream().map(channel -> request.setup(channel).microscope()).toList()),
        source.info());
  }
}
