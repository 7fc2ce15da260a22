// problem.iterate and its gradient for one image, which makes a fit on a CPU several times faster.
// compiled.py defines the grid D, H and W, the STENCILS and the RELAXATION.
#include <fftw3.h>

#include <complex>
#include <cstring>

using Complex = std::complex<float>;
using Lanes = float __attribute__((vector_size(32), aligned(4)));
using Order = int __attribute__((vector_size(32)));

constexpr int TERMS = 10;
constexpr int N = D * H * W, HALF = W / 2 + 1, K = D * H * HALF, ROW = W / 8, M = N / 8;
constexpr struct { int z, y, x, order; } stencils[] = STENCILS;
static_assert(W % 8 == 0);

#define EACH_BLOCK \
  for (int z = 0, i = 0; z < D; z++) for (int y = 0; y < H; y++) for (int b = 0; b < ROW; b++, i++)
#define EACH_DIFFERENCE _Pragma("GCC unroll 8") for (int j = 2; j < TERMS; j++)
#define EACH_FREQUENCY _Pragma("GCC ivdep") for (int k = 0; k < K; k++)
#define INLINE static inline __attribute__((always_inline))

struct Problem {
  const Lanes *target, *share;
  const float *scale, *metric;
  const Complex *otf;
};

// What the gradient needs of each iteration, beside the duals.
struct Trace {
  Lanes bounded[M];
  Complex pull[K];
};

alignas(64) static Lanes voxels[2 * M];
alignas(64) static Complex spectra[2][(K + 7) / 8 * 8], scene[K];

static fftwf_complex *raw(int c) { return reinterpret_cast<fftwf_complex *>(spectra[c]); }
static float *field(int c) { return reinterpret_cast<float *>(voxels + c * M); }
static fftwf_plan to, fro;

__attribute__((constructor)) static void plan() {
  fftwf_set_timelimit(1.5);
  to = fftwf_plan_dft_r2c_3d(D, H, W, field(0), raw(0), FFTW_PATIENT);
  fro = fftwf_plan_dft_c2r_3d(D, H, W, raw(0), field(0), FFTW_PATIENT);
}

static void transform(int count) {
  for (int c = 0; c < count; c++) fftwf_execute_dft_r2c(to, field(c), raw(c));
}

// It leaves out the factor 1 / N.
static void invert(int count) {
  for (int c = 0; c < count; c++) fftwf_execute_dft_c2r(fro, raw(c), field(c));
}

INLINE int wrapped(int index, int size) { return index < 0 ? size - 1 : index < size ? index : 0; }

INLINE Lanes neighbour(const Lanes *f, int z, int y, int b, int j, int sign) {
  auto step = stencils[j - 2];
  f += (wrapped(z + sign * step.z, D) * H + wrapped(y + sign * step.y, H)) * ROW;
  if (sign * step.x > 0) {
    return __builtin_shuffle(f[b], f[wrapped(b + 1, ROW)], Order{1, 2, 3, 4, 5, 6, 7, 8});
  } else if (sign * step.x < 0) {
    return __builtin_shuffle(f[wrapped(b - 1, ROW)], f[b], Order{7, 8, 9, 10, 11, 12, 13, 14});
  }
  return f[b];
}

// With sign −1, its adjoint.
INLINE Lanes difference(const Lanes *f, int z, int y, int b, int j, int sign) {
  Lanes here = f[(z * H + y) * ROW + b], ahead = neighbour(f, z, y, b, j, sign) - here;
  return stencils[j - 2].order == 1 ? ahead : ahead + neighbour(f, z, y, b, j, -sign) - here;
}

// Σ L* v, in the first spectrum.
static void gather(const Problem &p, const Lanes *v) {
  EACH_BLOCK {
    Lanes prior = p.scale[1] * v[M + i];
    EACH_DIFFERENCE prior += p.scale[j] * difference(v + j * M, z, y, b, j, -1);
    voxels[i] = prior, voxels[M + i] = v[i];
  }
  transform(2);
  EACH_FREQUENCY spectra[0][k] += std::conj(p.otf[k]) * spectra[1][k];
}

// From x in the first spectrum, to the voxels of x and H x.
static void scatter(const Problem &p) {
  EACH_FREQUENCY spectra[1][k] = p.otf[k] * (spectra[0][k] *= 1.f / N);
  invert(2);
}

INLINE float sum(Lanes v) { return v[0] + v[1] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7]; }
INLINE float dot(Complex a, Complex b) { return a.real() * b.real() + a.imag() * b.imag(); }

extern "C" int trace_size() { return sizeof(Trace) / sizeof(float); }

// `duals` has room for count + 1 values, of which the first is given.
extern "C" void run(int count, const Problem &p, const float *start, Lanes *duals, Trace *trace,
                    float *fields) {
  memcpy(voxels, start, N * sizeof(float));
  transform(1);
  EACH_FREQUENCY scene[k] = spectra[0][k];
  for (Lanes *v = duals; count--; v += TERMS * M, trace++) {
    float relaxation = count ? RELAXATION : 1;
    gather(p, v);
    EACH_FREQUENCY {
      Complex move = p.metric[k] * (trace->pull[k] = spectra[0][k]);
      spectra[0][k] = scene[k] - 2.f * move;
      scene[k] -= relaxation * move;
    }
    scatter(p);
    auto relax = [&](int at, Lanes q) { v[TERMS * M + at] = v[at] + relaxation * (q - v[at]); };
    for (int i = 0; i < M; i++) {
      relax(i, p.share[i] * (v[i] + voxels[M + i] - p.target[i]));
      Lanes t = trace->bounded[i] = v[M + i] + p.scale[1] * voxels[i];
      relax(M + i, t < 0 ? t : p.share[M + i] * t);
    }
    EACH_DIFFERENCE EACH_BLOCK {
      int at = j * M + i;
      relax(at, p.share[at] * (v[at] + p.scale[j] * difference(voxels, z, y, b, j, 1)));
    }
  }
  EACH_FREQUENCY spectra[0][k] = scene[k];
  scatter(p);
  memcpy(fields, voxels, 2 * N * sizeof(float));
}

// Gradients by the start, the shares' logarithms, the scales and the metric.
struct Gradient {
  float *start;
  Lanes *share;
  float *scale, *metric;
};

// `g`, the gradient by the last duals, becomes that by the first.
extern "C" void back(int count, const Problem &p, const Lanes *duals, const Trace *traces,
                     const float *by_fields, Lanes *g, const Gradient &by) {
  static Lanes by_t[TERMS * M];
  memcpy(voxels, by_fields, 2 * N * sizeof(float));
  transform(2);
  EACH_FREQUENCY scene[k] = spectra[0][k] + std::conj(p.otf[k]) * spectra[1][k];
  for (int n = count - 1; n >= 0; n--) {
    float relaxation = n < count - 1 ? RELAXATION : 1;
    const Lanes *v = duals + long{n} * TERMS * M;
    const Trace &trace = traces[n];
    for (int j = 0; j < TERMS; j++) {
      Lanes by_scale = {};
      for (int i = 0, at = j * M; i < M; i++, at++) {
        Lanes by_q = relaxation * g[at];
        if (j == 1) {
          Lanes t = trace.bounded[i];
          by_t[at] = t < 0 ? by_q : by_q * p.share[at];
          by.share[at] += t < 0 ? 0 : by_t[at] * t;
          by_scale += by_t[at] * (t - v[at]);
        } else {
          Lanes by_log = g[at] * (v[TERMS * M + at] - (1 - relaxation) * v[at]);
          by_t[at] = by_q * p.share[at];
          by.share[at] += by_log;
          by_scale += by_log - by_t[at] * v[at];
        }
        g[at] += by_t[at] - by_q;
      }
      by.scale[j] += sum(by_scale) / p.scale[j];
    }
    gather(p, by_t);
    EACH_FREQUENCY {
      Complex by_move = -2.f * spectra[0][k] - relaxation * scene[k];
      scene[k] += spectra[0][k];
      by.metric[k] += dot(by_move, trace.pull[k]);
      spectra[0][k] = p.metric[k] * by_move;
    }
    scatter(p);
    _Pragma("GCC unroll 10") for (int j = 0; j < TERMS; j++) {
      Lanes by_scale = {};
      EACH_BLOCK {
        Lanes pulled = j < 2 ? voxels[(1 - j) * M + i] : difference(voxels, z, y, b, j, 1);
        g[j * M + i] += p.scale[j] * pulled;
        by_scale += pulled * v[j * M + i];
      }
      by.scale[j] += sum(by_scale);
    }
  }
  // All but the first and last column of a half spectrum stand for two.
  for (int k = 0; k < K; k++) by.metric[k] *= (k % HALF % (HALF - 1) ? 2.f : 1.f) / N;
  EACH_FREQUENCY spectra[0][k] = scene[k] * (1.f / N);
  invert(1);
  memcpy(by.start, voxels, N * sizeof(float));
}
