package nishimori.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import nishimori.input.Setting;
import nishimori.input.Text;
import nishimori.random.Seed;
import nishimori.store.Packer;
import nishimori.store.Table;
import nishimori.store.Unpacker;

/**
 * A study that costs next to nothing, for testing the runner alone. Each task hashes its seed {@code steps} times. With
 * {@code stages}, each point goes on with tasks that are named after the result before.
 */
final class WalkStudy implements Study {
    final AtomicLong stepsTaken = new AtomicLong();
    final AtomicLong listings = new AtomicLong();
    final AtomicLong closings = new AtomicLong();

    private final RunFile run;
    private final int walks;
    private final int steps;
    private final int stages;
    private final int enough;

    WalkStudy(RunFile run, Setting section) {
        this.run = run;
        walks = number(section, "walks", 1);
        steps = number(section, "steps", 10);
        stages = number(section, "stages", 0);
        enough = number(section, "enough", Integer.MAX_VALUE);
    }

    static Studies registry(List<WalkStudy> made) {
        return new Studies(List.of(new Studies.StudyKind("tempering", (run, section) -> {
            made.add(new WalkStudy(run, section));
            return made.get(made.size() - 1);
        })));
    }

    @Override
    public void close() {
        closings.incrementAndGet();
    }

    @Override
    public Map<String, Object> settings() {
        return Map.of("walks", walks);
    }

    @Override
    public Map<String, String> physics() {
        return Map.of("steps", Integer.toString(steps));
    }

    @Override
    public List<Path> files() {
        return run.setting().get("tempering", "").find("file").map(Setting::path).stream()
                .toList();
    }

    @Override
    public List<Task> tasks(Results done) {
        listings.incrementAndGet();
        List<Task> tasks = new ArrayList<>();
        for (int size : run.sizes()) {
            for (double p : run.values()) {
                String point = "L=" + size + " p=" + p;
                for (int walk = 0; walk < walks; walk++) {
                    tasks.add(new Walk(point + " #" + walk, point, size, walk));
                }
                String last = point + " #0";
                for (int stage = 0; stage < stages && done.has(last); stage++) {
                    last = point + " after " + new Unpacker(done.find(last).orElseThrow()).getLong();
                    tasks.add(new Walk(last, point, size, 0));
                }
            }
        }
        return tasks;
    }

    @Override
    public void conclude(Results done, Output out) {
        Table table = new Table("id", "end");
        for (Task task : tasks(done)) {
            if (task.needed(done)) {
                done.find(task.id()).ifPresent(bytes -> table.add(task.id(), new Unpacker(bytes).getLong()));
            }
        }
        out.table("walks", table);
        files().forEach(file -> out.report().answer(Text.read(file, 100).strip()));
    }

    private static int number(Setting section, String key, int otherwise) {
        return section.find(key)
                .map(value -> value.integer(0, Integer.MAX_VALUE))
                .orElse(otherwise);
    }

    private final class Walk implements Task {
        private final String id;
        private final String point;
        private final int size;
        private final int index;

        Walk(String id, String point, int size, int index) {
            this.id = id;
            this.point = point;
            this.size = size;
            this.index = index;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public double cost() {
            return size * size;
        }

        @Override
        public long memory() {
            return 1000;
        }

        @Override
        public long disk() {
            return Long.BYTES;
        }

        @Override
        public String kind() {
            return "L=" + size;
        }

        @Override
        public String group() {
            return stages > 0 || enough < walks ? point : id;
        }

        @Override
        public boolean needed(Results done) {
            return index < enough || !done.has(point + " #" + (enough - 1));
        }

        @Override
        public byte[] run(Context context) {
            Unpacker saved = new Unpacker(context.checkpoint()
                    .orElseGet(() -> state(Seed.of(run.seed()).with(id).low(), 0)));
            long position = saved.getLong();
            for (int step = saved.getInt() + 1; step <= steps; step++) {
                position = Seed.of(position).low();
                stepsTaken.incrementAndGet();
                byte[] state = state(position, step);
                context.progress((double) step / steps, () -> state);
            }
            return state(position, steps);
        }

        private byte[] state(long position, int step) {
            return new Packer().putLong(position).putInt(step).bytes();
        }
    }
}
