package nishimori.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 500).boxed().toList();

    @Test
    void resultsComeInTheOrderOfTheirItems() {
        try (WorkerPool pool = new WorkerPool(3)) {
            assertEquals(ITEMS.stream().map(i -> i * i).toList(), pool.map(ITEMS, i -> i * i));
        }
    }

    @Test
    void jobsStartInTheOrderGiven() {
        List<Integer> started = new ArrayList<>();
        try (WorkerPool pool = new WorkerPool(1)) {
            pool.map(ITEMS, started::add);
        }
        assertEquals(ITEMS, started);
    }

    @Test
    void aFailureArrivesAsItWasThrown() {
        RuntimeException refusal = new IllegalArgumentException("no");
        Error exhaustion = new OutOfMemoryError("full");
        try (WorkerPool pool = new WorkerPool(2)) {
            WorkerPool.Job<Object> refused = pool.submit(() -> {
                throw refusal;
            });
            WorkerPool.Job<Object> exhausted = pool.submit(() -> {
                throw exhaustion;
            });
            assertSame(refusal, assertThrows(RuntimeException.class, refused::join));
            assertSame(exhaustion, assertThrows(Error.class, exhausted::join));
        }
    }

    @Test
    void aParallelStreamInsideAJobStaysOnThePool() {
        try (WorkerPool pool = new WorkerPool(5)) {
            Set<Integer> seen = pool.call(() ->
                    ITEMS.parallelStream().map(i -> WorkerPool.currentThreads()).collect(Collectors.toSet()));
            assertEquals(Set.of(5), seen);
        }
    }
}
