// The features of an estimate, and the network that turns them into weights. All live in the field
// of the weights, whose last two components are spare until the outputs are written.

#define FEATURES 8
#define OUTPUTS 10
#define BLURRED 2
#define RESIDUAL 3
#define DEVIATION 7
#define SCENE 8
#define AROUND 9

// The taps (1, 2, 1) / 4, so far apart, along x and y, and along z if `deep` is 1.
float smoothed(global const float *values, int4 at, int4 size, int reach, int deep) {
  float sum = 0;
  for (int z = -deep; z <= deep; z++)
    for (int y = -1; y <= 1; y++)
      for (int x = -1; x <= 1; x++)
        sum += (x ? 1 : 2) * (y ? 1 : 2) * (z ? 1 : 2) * values[wrapped(at + reach * (int4)(x, y, z, 0), size)];
  return sum / (deep ? 64 : 32);
}

int4 nearest(int4 at, int4 window) { return (int4)(clamp(at.xyz, (int3)(0), window.xyz - 1), 0); }

// `less_far` is minus the light that comes from beyond the PSF's core.
kernel void observe(int count, int4 size, int4 corner, int4 window, global const float *target,
                    global const float *mask, global const float *less_far, global const float2 *scene,
                    global float *field) {
  ITEM(count);
  int4 at = place_of(item, size) - corner;
  int4 near = nearest(at, window);
  int seen = index_of(near, window);
  float blurred = scene[index_of(near + corner, size)].y;
  AT(field, SCENE, size, item) = scene[item].x;
  AT(field, BLURRED, size, item) = less_far ? blurred - less_far[seen] : blurred;
  AT(field, RESIDUAL, size, item) = is_inside(at, window) ? (mask ? mask[seen] : 1) * (target[seen] - blurred) : 0;
}

// The variance is gain * level + least, over the frames that were pooled.
kernel void deviate(int count, int4 size, int4 corner, int4 window, int deep, float gain, float least,
                    global const float *frames, global float *field, global float2 *whitened) {
  ITEM(count);
  int4 at = place_of(item, size);
  float level = fmax(0, smoothed(&AT(field, BLURRED, size, 0), at, size, 1, deep));
  float pooled = frames ? frames[index_of(nearest(at - corner, window), window)] : 1;
  float deviation = sqrt((gain * level + least) / pooled);
  AT(field, DEVIATION, size, item) = deviation;
  whitened[item] = (float2)(AT(field, RESIDUAL, size, item) / deviation, 0);
}

kernel void surround(int count, int4 size, global float *field) {
  ITEM(count);
  AT(field, AROUND, size, item) = smoothed(&AT(field, DEVIATION, size, 0), place_of(item, size), size, 2, 0);
}

float compressed(float value) {
  float root = sqrt(1 + 0.25f * value * value);
  return value * (sqrt(sqrt(root)) / root);
}

kernel void describe(int count, int4 size, int4 corner, int4 window, int deep, float gain, float light, float doubt,
                     float per_back, global const float *mask, global const float *frames,
                     global const float2 *back, global float *field) {
  ITEM(count);
  int4 at = place_of(item, size);
  int seen = index_of(nearest(at - corner, window), window);
  float deviation = AT(field, DEVIATION, size, item), unit = 1 / (doubt * deviation);
  float x = AT(field, SCENE, size, item);
  float around = smoothed(&AT(field, AROUND, size, 0), at, size, 4, 0);
  AT(field, 0, size, item) = 0.5f * compressed(light * x * unit);
  AT(field, 1, size, item) = compressed(light * (x - smoothed(&AT(field, SCENE, size, 0), at, size, 1, deep)) * unit);
  AT(field, 2, size, item) = 0.5f * compressed(AT(field, BLURRED, size, item) * unit);
  AT(field, 3, size, item) = compressed(AT(field, RESIDUAL, size, item) * unit);
  AT(field, 4, size, item) = compressed(back[item].x * per_back);
  AT(field, 5, size, item) = is_inside(at - corner, window) ? (mask ? mask[seen] : 1) : 0;
  AT(field, 6, size, item) = gain * unit / (frames ? frames[seen] : 1);
  AT(field, 7, size, item) = 6 * (deviation - around) / (deviation + around);
}

// A layer holds its biases, and then for each input the weights of all outputs. A work item makes
// eight outputs of one voxel. `finish` is 0 to store them, 1 for their positive parts, 2 to add them.
void store(float8 sums, int finish, global float *out, int first, int4 size, int index) {
  float values[8];
  vstore8(finish == 1 ? fmax(sums, 0) : sums, 0, values);
  for (int o = 0; o < 8; o++) {
    global float *target = &AT(out, first + o, size, index);
    *target = finish == 2 ? *target + values[o] : values[o];
  }
}

// With `cell` 0, the taps lie around the voxel. With 1 they are the voxels of its cell, which
// start at an offset and repeat the last along an odd side.
kernel void convolve(int count, int4 from, int4 to, int4 taps, int4 offset, int cell, int channels, int outputs,
                     int finish, global const float *layer, global const float *in, global float *out) {
  ITEM(count);
  int first = 8 * (item / to.w), index = item % to.w;
  int4 at = place_of(index, to);
  float8 sums = vload8(0, layer + first);
  for (int tap = 0; tap < taps.w; tap++) {
    int4 step = place_of(tap, taps);
    int source = wrapped(cell ? min(at * taps + step, from - 1) + offset : at + step - taps / 2, from);
    global const float *weights = layer + (1 + tap) * outputs + first;
    for (int c = 0; c < channels; c++) sums += AT(in, c, from, source) * vload8(0, weights + c * taps.w * outputs);
  }
  store(sums, finish, out, first, to, index);
}

// Adds a coarse level to a finer one, with a layer for each phase.
kernel void spread(int count, int4 from, int4 to, int4 taps, int channels, int outputs, global const float *layers,
                   global const float *in, global float *out) {
  ITEM(count);
  int first = 8 * (item / to.w), index = item % to.w;
  int4 at = place_of(index, to);
  int source = index_of(at / taps, from);
  global const float *layer = layers + index_of(at % taps, taps) * (1 + channels) * outputs + first;
  float8 sums = vload8(0, layer);
  for (int c = 0; c < channels; c++) sums += AT(in, c, from, source) * vload8(0, layer + (1 + c) * outputs);
  store(sums, 2, out, first, to, index);
}

// exp(log) as the 64th power of a series, which the CPU uses too.
float weight_of(float log, float largest) {
  float r = clamp(log, -largest, largest) / 64;
  float value = 1 + r * (1 + r * (0.5f + r * (1 / 6.f + r * (1 / 24.f))));
  for (int n = 0; n < 6; n++) value *= value;
  return value;
}

kernel void weigh_evenly(int count, int4 size, float largest, global const float *logs, global float *field) {
  ITEM(count);
  for (int o = 0; o < OUTPUTS; o++) AT(field, o, size, item) = weight_of(logs[o], largest);
}

// Each voxel's weights, from its cell of the first level and its own features.
kernel void weigh(int count, int4 size, int4 cells, int4 offset, int channels, float largest,
                  global const float *logs, global const float *of_cell, global const float *of_voxel,
                  global const float *top, global float *field) {
  ITEM(count);
  int4 at = place_of(item, size), taps = (int4)(2, 2, 1, 4);
  int index = wrapped(at + offset, size), cell = index_of(at / taps, cells);
  global const float *layer = of_cell + index_of(at % taps, taps) * (1 + channels) * OUTPUTS;
  float sums[OUTPUTS] = {0};
  for (int c = 0; c < FEATURES; c++)
    for (int o = 0; o < OUTPUTS; o++) sums[o] += AT(field, c, size, index) * of_voxel[(1 + c) * OUTPUTS + o];
  for (int c = 0; c < channels; c++)
    for (int o = 0; o < OUTPUTS; o++) sums[o] += AT(top, c, cells, cell) * layer[(1 + c) * OUTPUTS + o];
  for (int o = 0; o < OUTPUTS; o++) AT(field, o, size, index) = weight_of(logs[o] + 2 * sums[o], largest);
}
