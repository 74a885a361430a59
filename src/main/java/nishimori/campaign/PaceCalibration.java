package nishimori.campaign;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.campaign.internal.MachineResources;
import nishimori.internal.WorkerPool;

/**
 * Times real tasks of each kind for a moment, on as many threads as the run will use, and keeps none of their results.
 * A first pass warms the compiler up and shows which kinds matter. The second, which counts, spends its time on those.
 */
final class PaceCalibration {
    private static final double WARM_UP_SHARE = 0.4;
    private static final double SHORTEST_SLICE = 0.1;

    private record TaskKind(String name, List<Task> tasks, double cost, long memory) {}

    private final WorkerPool pool;

    private PaceCalibration(WorkerPool pool) {
        this.pool = pool;
    }

    static MeasuredPace measure(List<Task> tasks, int threads, Duration budget) {
        double seconds = budget.toMillis() / 1000.0;
        List<TaskKind> kinds = kinds(tasks).stream()
                .filter(kind -> kind.memory() <= MachineResources.memory())
                .limit(Math.round(Math.ceil(WARM_UP_SHARE * seconds / SHORTEST_SLICE)))
                .toList();
        try (WorkerPool pool = new WorkerPool(threads)) {
            PaceCalibration calibration = new PaceCalibration(pool);
            MeasuredPace rough = new MeasuredPace();
            kinds.forEach(kind -> calibration.time(kind, WARM_UP_SHARE * seconds / kinds.size(), rough));
            double total = kinds.stream()
                    .mapToDouble(kind -> rough.seconds(kind.name(), kind.cost()))
                    .sum();
            MeasuredPace pace = new MeasuredPace();
            for (TaskKind kind : kinds) {
                double share = rough.seconds(kind.name(), kind.cost()) / total;
                calibration.time(kind, Math.max(SHORTEST_SLICE, (1 - WARM_UP_SHARE) * seconds * share), pace);
            }
            return pace;
        }
    }

    /** The dearest first, each with its tasks shuffled, so that any few are a fair sample. */
    private static List<TaskKind> kinds(List<Task> tasks) {
        List<Task> shuffled = new ArrayList<>(tasks);
        shuffled.removeIf(Task::startsProgram);
        Collections.shuffle(shuffled, new Random(0));
        Map<String, List<Task>> members = shuffled.stream().collect(Collectors.groupingBy(Task::kind));
        return members.entrySet().stream()
                .map(entry -> new TaskKind(
                        entry.getKey(),
                        entry.getValue(),
                        ShardAssignment.cost(entry.getValue()),
                        entry.getValue().stream().mapToLong(Task::memory).max().orElse(0)))
                .sorted(Comparator.comparingDouble(TaskKind::cost).reversed())
                .toList();
    }

    private void time(TaskKind kind, double seconds, MeasuredPace pace) {
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        Queue<Task> queue = new ConcurrentLinkedQueue<>(kind.tasks());
        int lanes = (int) Math.min(pool.threads(), MachineResources.memory() / Math.max(1, kind.memory()));
        List<WorkerPool.Job<List<Probe>>> running = IntStream.range(0, lanes)
                .mapToObj(lane -> pool.submit(() -> probe(queue, deadline)))
                .toList();
        running.forEach(lane -> lane.join().forEach(probe -> probe.addTo(pace)));
    }

    private static List<Probe> probe(Queue<Task> queue, long deadline) {
        List<Probe> probes = new ArrayList<>();
        for (Task task = queue.poll(); task != null; task = System.nanoTime() < deadline ? queue.poll() : null) {
            probes.add(new Probe(task, deadline).run());
        }
        return probes;
    }

    /** Watches one task until it ends, or until the deadline has passed and it has shown its speed. */
    private static final class Probe implements Context {
        private final Task task;
        private final long deadline;
        private final long started = System.nanoTime();
        private long firstTime;
        private double firstFraction = Double.NaN;
        private double fraction;
        private double seconds;

        Probe(Task task, long deadline) {
            this.task = task;
            this.deadline = deadline;
        }

        Probe run() {
            try {
                task.run(this);
                fraction = 1;
                seconds = (System.nanoTime() - started) * 1e-9;
            } catch (CancellationException e) {
                // What came before the first report includes the setting up, which happens only once.
                double perShare = (System.nanoTime() - firstTime) / (fraction - firstFraction);
                seconds = (firstTime - started + (1 - firstFraction) * perShare) * 1e-9;
            }
            return this;
        }

        void addTo(MeasuredPace pace) {
            pace.add(task, fraction * task.cost(), fraction * seconds);
        }

        @Override
        public Optional<byte[]> checkpoint() {
            return Optional.empty();
        }

        @Override
        public void progress(double done, Supplier<byte[]> state) {
            progress(done);
        }

        @Override
        public void progress(double done) {
            long now = System.nanoTime();
            fraction = done;
            if (Double.isNaN(firstFraction)) {
                firstFraction = done;
                firstTime = now;
            } else if (now > deadline && now - firstTime > SHORTEST_SLICE * 1e9 / 2 && done > firstFraction) {
                throw new CancellationException();
            }
        }
    }
}
