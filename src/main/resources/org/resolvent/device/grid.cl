// Periodic grids. A size is (width, height, depth, voxels), and a field holds one component after
// the other. Each kernel's first argument is the number of its work items.

#define ITEM(count) const int item = get_global_id(0); if (item >= count) return
#define AT(field, component, size, index) field[(size_t)(component) * (size).w + (index)]

int4 place_of(int index, int4 size) {
  int row = index / size.x;
  int z = row / size.y;
  return (int4)(index - row * size.x, row - z * size.y, z, 0);
}

int index_of(int4 at, int4 size) { return (at.z * size.y + at.y) * size.x + at.x; }

int wrap(int at, int length) {
  if (at >= 0 && at < length) return at;
  int rest = at % length;
  return rest < 0 ? rest + length : rest;
}

int wrapped(int4 at, int4 size) {
  return (wrap(at.z, size.z) * size.y + wrap(at.y, size.y)) * size.x + wrap(at.x, size.x);
}

bool is_inside(int4 at, int4 size) {
  return at.x >= 0 && at.y >= 0 && at.z >= 0 && at.x < size.x && at.y < size.y && at.z < size.z;
}

float2 times(float2 a, float2 b) { return (float2)(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }

float2 conjugate(float2 a) { return (float2)(a.x, -a.y); }

float2 times_i(float2 a) { return (float2)(-a.y, a.x); }

// Each work item adds up every count-th pair.
kernel void add_up(int count, int length, global const float2 *terms, global float2 *sums) {
  ITEM(count);
  float2 sum = 0;
  for (int i = item; i < length; i += count) sum += terms[i];
  sums[item] = sum;
}
