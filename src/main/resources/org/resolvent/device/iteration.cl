// The first class of the paper on the fitted prior's problem. The terms are the data's, the scene's
// own, and eight differences. Each of the last nine has a stencil: its step in x, y and z, its order
// (0 for the scene itself) and its scale. `trust` is the data's weight and dual step.

#define STENCILS 9

int4 step_of(global const float *stencil) { return (int4)((int)stencil[0], (int)stencil[1], (int)stencil[2], 0); }

// U = 0.99 / (trust |H|^2 + sum of |c d|^2).
kernel void set_metric(int count, int4 size, float trust, float least, global const float *stencils,
                       global const float2 *transfer, global float *metric) {
  ITEM(count);
  float4 cycles = convert_float4(place_of(item, size)) / convert_float4(size);
  float bound = trust * dot(transfer[item], transfer[item]);
  for (int j = 0; j < STENCILS; j++) {
    global const float *stencil = stencils + 5 * j;
    float chord = 2 * sinpi(dot(cycles, convert_float4(step_of(stencil))));
    float gain = stencil[4] * (stencil[3] == 0 ? 1 : stencil[3] == 1 ? chord : chord * chord);
    bound += gain * gain;
  }
  metric[item] = 0.99f / fmax(bound, least);
}

// The prior's sum of L* v, and beside it the data's dual variable.
kernel void gather_duals(int count, int4 size, global const float *stencils, global const float *duals,
                         global float2 *out) {
  ITEM(count);
  int4 at = place_of(item, size);
  float sum = stencils[4] * AT(duals, 1, size, item);
  for (int j = 1; j < STENCILS; j++) {
    global const float *stencil = stencils + 5 * j;
    float bend = AT(duals, j + 1, size, wrapped(at - step_of(stencil), size)) - stencil[3] * AT(duals, j + 1, size, item);
    if (stencil[3] == 2) bend += AT(duals, j + 1, size, wrapped(at + step_of(stencil), size));
    sum += stencil[4] * bend;
  }
  out[item] = (float2)(sum, duals[item]);
}

// Moves x, and leaves the reflected point with its blur. `squares` takes those of the move and of x.
kernel void step_primal(int count, int4 size, float relaxation, global const float *metric,
                        global const float2 *transfer, global const float2 *in, global float2 *x,
                        global float2 *out, global float2 *squares) {
  ITEM(count);
  float2 own = in[item], mirrored = conjugate(in[wrapped(-place_of(item, size), size)]);
  float2 h = transfer[item];
  float2 move = 0.5f * metric[item] * (own + mirrored - times(conjugate(h), times_i(own - mirrored)));
  out[item] = with_blurred(x[item] - 2 * move, h, count);
  float2 next = x[item] - relaxation * move;
  x[item] = next;
  if (squares) squares[item] = (float2)(dot(move, move), dot(next, next)) / (float)count;
}

float difference(global const float *stencil, global const float2 *scene, int4 at, int4 size, int item) {
  if (stencil[3] == 0) return stencil[4] * scene[item].x;
  float bend = scene[wrapped(at + step_of(stencil), size)].x - stencil[3] * scene[item].x;
  if (stencil[3] == 2) bend += scene[wrapped(at - step_of(stencil), size)].x;
  return stencil[4] * bend;
}

// The measurements lie in a window. `squares` takes those of the change and of the prox's argument.
kernel void step_duals(int count, int4 size, int4 corner, int4 window, float relaxation, float trust,
                       global const float *stencils, global const float *target, global const float *mask,
                       global const float *weights, global const float2 *reflected, global float *duals,
                       global float2 *squares) {
  ITEM(count);
  int4 at = place_of(item, size);
  float2 sums = 0;
  if (is_inside(at - corner, window)) {
    int seen = index_of(at - corner, window);
    float weight = mask ? mask[seen] * weights[item] : weights[item];
    float argument = duals[item] + trust * (reflected[item].y - target[seen]);
    float change = argument * (weight / (weight + 1)) - duals[item];
    duals[item] += relaxation * change;
    sums = (float2)(change * change, argument * argument) / trust;
  }
  for (int j = 0; j < STENCILS; j++) {
    float dual = AT(duals, j + 1, size, item), weight = AT(weights, j + 1, size, item);
    float argument = dual + difference(stencils + 5 * j, reflected, at, size, item);
    float shrunk = argument * (weight / (weight + 1));
    float change = (j == 0 ? fmin(argument, shrunk) : shrunk) - dual;
    AT(duals, j + 1, size, item) = dual + relaxation * change;
    sums += (float2)(change * change, argument * argument);
  }
  if (squares) squares[item] = sums;
}

kernel void keep_feasible(int count, global float2 *scene) {
  ITEM(count);
  scene[item] = (float2)(fmax(scene[item].x, 0), 0);
}

// The data's summand of the objective, and the prior's.
kernel void objective(int count, int4 size, int4 corner, int4 window, float trust, global const float *stencils,
                      global const float *target, global const float *mask, global const float *weights,
                      global const float2 *scene, global float2 *summands) {
  ITEM(count);
  int4 at = place_of(item, size);
  float2 sums = 0;
  if (is_inside(at - corner, window)) {
    int seen = index_of(at - corner, window);
    float miss = scene[item].y - target[seen];
    sums.x = trust * (mask ? mask[seen] : 1) * weights[item] * miss * miss;
  }
  for (int j = 0; j < STENCILS; j++) {
    float value = difference(stencils + 5 * j, scene, at, size, item);
    sums.y += AT(weights, j + 1, size, item) * value * value;
  }
  summands[item] = 0.5f * sums;
}
