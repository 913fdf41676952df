package org.slipstream.torch;

import ai.djl.pytorch.jni.IValue;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/**
 * Runs a module's method through DJL's native entry point. DJL's public calls either take only
 * tensors or force inference mode, in which no gradient flows.
 */
final class ModuleCalls {
  private static final Object LIBRARY;
  private static final Method RUN;
  private static final Constructor<IValue> WRAP;

  static {
    try {
      Class<?> type = Class.forName("ai.djl.pytorch.jni.PyTorchLibrary");
      Field instance = type.getDeclaredField("LIB");
      instance.setAccessible(true);
      LIBRARY = instance.get(null);
      RUN =
          type.getDeclaredMethod(
              "moduleRunMethod",
              long.class,
              String.class,
              long[].class,
              boolean.class,
              boolean.class);
      RUN.setAccessible(true);
      WRAP = IValue.class.getDeclaredConstructor(long.class);
      WRAP.setAccessible(true);
    } catch (ReflectiveOperationException problem) {
      throw new IllegalStateException("this is not the DJL release we were built for", problem);
    }
  }

  private ModuleCalls() {}

  static IValue run(long module, String method, long[] arguments, boolean withGradients) {
    try {
      return WRAP.newInstance(RUN.invoke(LIBRARY, module, method, arguments, withGradients, false));
    } catch (InvocationTargetException wrapped) {
      if (wrapped.getCause() instanceof RuntimeException problem) {
        throw problem;
      }
      throw new IllegalStateException(wrapped.getCause());
    } catch (ReflectiveOperationException problem) {
      throw new IllegalStateException(problem);
    }
  }
}
