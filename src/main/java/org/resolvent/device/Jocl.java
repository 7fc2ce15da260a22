package org.resolvent.device;

import static org.jocl.CL.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.jocl.CL.CL_DEVICE_NAME;
import static org.jocl.CL.CL_DEVICE_TYPE;
import static org.jocl.CL.CL_DEVICE_TYPE_ALL;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_platform_id;
import org.jocl.cl_program;

/** {@link OpenCl} through JOCL. Only the {@link JoclLoader} can load it. */
public final class Jocl implements OpenCl {
  private static final int MOST = 16;

  /** Every device has work groups of this size. */
  private static final long GROUP = 64;

  private final List<cl_device_id> devices = new ArrayList<>();

  public Jocl() {
    CL.setExceptionsEnabled(true);
    cl_platform_id[] platforms = new cl_platform_id[MOST];
    int[] count = new int[1];
    CL.clGetPlatformIDs(MOST, platforms, count);
    Stream.of(platforms).limit(count[0]).forEach(platform -> devices.addAll(devicesOf(platform)));
  }

  private static List<cl_device_id> devicesOf(cl_platform_id platform) {
    cl_device_id[] found = new cl_device_id[MOST];
    int[] count = new int[1];
    try {
      CL.clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, MOST, found, count);
      return Stream.of(found).limit(count[0]).toList();
    } catch (CLException aDriverWithoutItsCard) {
      return List.of();
    }
  }

  @Override
  public List<Card> cards() {
    return devices.stream()
        .map(
            device ->
                new Card(
                    name(device),
                    (number(device, CL_DEVICE_TYPE) & CL_DEVICE_TYPE_GPU) != 0,
                    number(device, CL_DEVICE_GLOBAL_MEM_SIZE),
                    number(device, CL_DEVICE_MAX_MEM_ALLOC_SIZE)))
        .toList();
  }

  private static String name(cl_device_id device) {
    byte[] text = new byte[1024];
    CL.clGetDeviceInfo(device, CL_DEVICE_NAME, text.length, Pointer.to(text), null);
    return new String(text, StandardCharsets.UTF_8).trim();
  }

  private static long number(cl_device_id device, int property) {
    long[] value = new long[1];
    CL.clGetDeviceInfo(device, property, Sizeof.cl_long, Pointer.to(value), null);
    return value[0];
  }

  @Override
  public Queue open(int card, String source) {
    return new Submissions(devices.get(card), source);
  }

  private record Floats(cl_command_queue queue, cl_mem memory) implements Buffer {
    @Override
    public void write(float[] values) {
      CL.clEnqueueWriteBuffer(
          queue,
          memory,
          true,
          0,
          (long) Sizeof.cl_float * values.length,
          Pointer.to(values),
          0,
          null,
          null);
    }

    @Override
    public float[] read(int count) {
      float[] values = new float[count];
      CL.clEnqueueReadBuffer(
          queue,
          memory,
          true,
          0,
          (long) Sizeof.cl_float * count,
          Pointer.to(values),
          0,
          null,
          null);
      return values;
    }

    @Override
    public void release() {
      CL.clReleaseMemObject(memory);
    }
  }

  private static final class Submissions implements Queue {
    private final cl_context context;
    private final cl_command_queue queue;
    private final cl_program program;
    private final Map<String, cl_kernel> kernels = new HashMap<>();

    @SuppressWarnings("deprecation") // Its successor needs OpenCL 2, which Apple lacks.
    Submissions(cl_device_id device, String source) {
      context = CL.clCreateContext(null, 1, new cl_device_id[] {device}, null, null, null);
      queue = CL.clCreateCommandQueue(context, device, 0, null);
      program = CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, null);
      CL.clBuildProgram(program, 0, null, "-w", null, null);
    }

    @Override
    public Buffer allocate(long floats) {
      long bytes = Sizeof.cl_float * floats;
      cl_mem memory = CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, null);
      try {
        // A driver may find only now that it has no room.
        Pointer zero = Pointer.to(ByteBuffer.allocateDirect(Sizeof.cl_float));
        CL.clEnqueueFillBuffer(queue, memory, zero, Sizeof.cl_float, 0, bytes, 0, null, null);
      } catch (CLException full) {
        CL.clReleaseMemObject(memory);
        throw full;
      }
      return new Floats(queue, memory);
    }

    @Override
    public void run(String name, int items, Object... arguments) {
      cl_kernel kernel =
          kernels.computeIfAbsent(name, key -> CL.clCreateKernel(program, name, null));
      set(kernel, 0, items);
      for (int n = 0; n < arguments.length; n++) {
        set(kernel, n + 1, arguments[n]);
      }
      long[] all = {(items + GROUP - 1) / GROUP * GROUP};
      CL.clEnqueueNDRangeKernel(queue, kernel, 1, null, all, new long[] {GROUP}, 0, null, null);
    }

    private static void set(cl_kernel kernel, int index, Object argument) {
      Object value =
          argument instanceof Optional<?> maybe && maybe.isPresent() ? maybe.get() : argument;
      if (value instanceof Integer whole) {
        CL.clSetKernelArg(kernel, index, Sizeof.cl_int, Pointer.to(new int[] {whole}));
      } else if (value instanceof Float real) {
        CL.clSetKernelArg(kernel, index, Sizeof.cl_float, Pointer.to(new float[] {real}));
      } else if (value instanceof int[] four) {
        CL.clSetKernelArg(kernel, index, Sizeof.cl_int4, Pointer.to(four));
      } else if (value instanceof Floats buffer) {
        CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(buffer.memory()));
      } else if (value instanceof Optional<?>) {
        CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, null);
      } else {
        throw new IllegalArgumentException("No kernel takes " + value);
      }
    }

    @Override
    public void finish() {
      CL.clFinish(queue);
    }
  }
}
