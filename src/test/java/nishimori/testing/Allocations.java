package nishimori.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** Measures the memory that work takes on the calling thread. */
public final class Allocations {
    private Allocations() {}

    /** Does the work twice, and returns the bytes that it allocated the second time. */
    public static long whenWarm(Executable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Assertions.assertDoesNotThrow(work);
        long before = threads.getCurrentThreadAllocatedBytes();
        Assertions.assertDoesNotThrow(work);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
