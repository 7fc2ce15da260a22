// One pass of Stockham's complex FFT along an axis, whose neighbours lie `inner` values apart.
// `done` is the product of the earlier passes' radices, `roots` holds e^(-2 pi i k / length), and
// `way` is 1 forwards and -1 backwards.

#define PASS(radix, butterfly) \
  kernel void pass##radix(int count, int length, int inner, int done, float way, \
                          global const float2 *roots, global const float2 *in, global float2 *out) { \
    ITEM(count); \
    int share = length / radix; \
    int line = item / (share * inner); \
    int rest = item - line * share * inner; \
    int j = rest / inner; \
    int k = j % done; \
    int first = line * length * inner + rest - j * inner; \
    int turn = k * (share / done); \
    float2 v[radix]; \
    for (int r = 0; r < radix; r++) { \
      float2 root = roots[r * turn]; \
      v[r] = times(in[first + (j + r * share) * inner], (float2)(root.x, way * root.y)); \
    } \
    butterfly(v, way); \
    for (int r = 0; r < radix; r++) out[first + ((j - k) * radix + k + r * done) * inner] = v[r]; \
  }

void two(float2 *v, float way) {
  float2 difference = v[0] - v[1];
  v[0] += v[1];
  v[1] = difference;
}

void three(float2 *v, float way) {
  float2 sum = v[1] + v[2];
  float2 even = v[0] - 0.5f * sum;
  float2 odd = times_i(v[1] - v[2]) * (-0.8660254037844386f * way);
  v[0] += sum;
  v[1] = even + odd;
  v[2] = even - odd;
}

void four(float2 *v, float way) {
  float2 a = v[0] + v[2], b = v[0] - v[2], c = v[1] + v[3], d = times_i(v[1] - v[3]) * -way;
  v[0] = a + c;
  v[1] = b + d;
  v[2] = a - c;
  v[3] = b - d;
}

void five(float2 *v, float way) {
  const float c1 = 0.30901699437494745f, c2 = -0.8090169943749475f;
  const float s1 = 0.9510565162951535f, s2 = 0.5877852522924731f;
  float2 a = v[1] + v[4], b = v[2] + v[3];
  float2 c = times_i(v[1] - v[4]) * -way, d = times_i(v[2] - v[3]) * -way;
  float2 near = v[0] + c1 * a + c2 * b, far = v[0] + c2 * a + c1 * b;
  float2 near_odd = s1 * c + s2 * d, far_odd = s2 * c - s1 * d;
  v[0] += a + b;
  v[1] = near + near_odd;
  v[4] = near - near_odd;
  v[2] = far + far_odd;
  v[3] = far - far_odd;
}

PASS(2, two)
PASS(3, three)
PASS(4, four)
PASS(5, five)

kernel void to_complex(int count, global const float *real, global float2 *out) {
  ITEM(count);
  out[item] = (float2)(real[item], 0);
}

kernel void to_real(int count, global const float2 *in, global float *real) {
  ITEM(count);
  real[item] = in[item].x;
}

// A kernel with its origin at the grid's. One that is larger wraps around.
kernel void place_kernel(int count, int4 size, int4 own, global const float *psf, global float2 *out) {
  ITEM(count);
  int4 first = (place_of(item, size) + own / 2) % size;
  float sum = 0;
  for (int z = first.z; z < own.z; z += size.z)
    for (int y = first.y; y < own.y; y += size.y)
      for (int x = first.x; x < own.x; x += size.x) sum += psf[index_of((int4)(x, y, z, 0), own)];
  out[item] = (float2)(sum, 0);
}

// Two real volumes share each transform. This is the spectrum of x + i H x, over the voxels.
float2 with_blurred(float2 x, float2 h, int voxels) { return (x + times_i(times(h, x))) / (float)voxels; }

kernel void pair(int count, global const float2 *x, global const float2 *transfer, global float2 *out) {
  ITEM(count);
  out[item] = with_blurred(x[item], transfer[item], count);
}

kernel void blur_back(int count, global const float2 *transfer, global float2 *spectrum) {
  ITEM(count);
  spectrum[item] = times(conjugate(transfer[item]), spectrum[item]) / (float)count;
}
