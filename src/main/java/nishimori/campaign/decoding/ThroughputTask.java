package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.analysis.decoding.Throughput;
import nishimori.campaign.Context;
import nishimori.campaign.Task;
import nishimori.random.Seed;
import nishimori.store.Packer;
import nishimori.store.Unpacker;

/**
 * Times each decoder on the same shots, first on one thread and then on all. It is one task, which has the cores to
 * itself.
 */
record ThroughputTask(List<Trial> trials, String group) implements Task {
    /** A threaded pass is lengthened until it takes this long, which also gives the compiler time to finish. */
    private static final double SECONDS_PER_PASS = 0.4;

    private static final int PIECES_PER_SITE = 16;

    /** A decoder at some points of one model and size. */
    record Trial(Contestant contestant, List<Site> sites) {}

    private record Piece(Site site, Bench bench, long from, long to) {}

    @Override
    public String id() {
        Seed digest = Seed.of(0);
        for (Trial trial : trials) {
            digest = digest.with(trial.contestant.label());
            for (Site site : trial.sites) {
                digest = digest.with(site.name());
            }
        }
        return kind() + " " + Long.toHexString(digest.low());
    }

    @Override
    public double cost() {
        return 8 * SECONDS_PER_PASS * trials.size();
    }

    @Override
    public long memory() {
        return trials.stream()
                .mapToLong(
                        trial -> 2 * trial.sites.stream().mapToLong(Site::bytes).sum())
                .max()
                .orElse(0);
    }

    @Override
    public boolean alone() {
        return true;
    }

    @Override
    public long disk() {
        return 100L * trials.size();
    }

    @Override
    public String kind() {
        return "decoding throughput";
    }

    @Override
    public byte[] run(Context context) {
        Packer out = Tally.start();
        ForkJoinPool pool = ForkJoinTask.getPool();
        for (int i = 0; i < trials.size(); i++) {
            context.progress((double) i / trials.size());
            out.putInt(pool == null ? ForkJoinPool.getCommonPoolParallelism() + 1 : pool.getParallelism());
            time(trials.get(i), out);
        }
        return out.bytes();
    }

    List<Throughput> read(byte[] payload) {
        Unpacker in = Tally.open(payload);
        List<Throughput> timings = new ArrayList<>();
        for (Trial trial : trials) {
            Site first = trial.sites.get(0);
            int threads = in.getInt();
            long perSite = in.getLong();
            timings.add(new Throughput(
                    first.model().name(),
                    trial.contestant.label(),
                    first.point().size(),
                    perSite * trial.sites.size(),
                    threads,
                    in.getLong() / 1e9,
                    in.getLong() / 1e9,
                    (double) in.getLong() / perSite));
        }
        return timings;
    }

    /** Adds the shots per site, the two times, and the largest difference in errors. */
    private static void time(Trial trial, Packer out) {
        Bench.Cache cache = new Bench.Cache();
        List<Bench> benches = trial.sites.stream().map(cache::at).toList();
        errors(trial, pieces(trial, benches, 1).parallelStream());
        long length = 1;
        while (isBrief(trial, pieces(trial, benches, length))) {
            length *= 2;
        }
        List<Piece> pieces = pieces(trial, benches, length);
        long start = System.nanoTime();
        Map<String, Long> serial = errors(trial, pieces.stream());
        long middle = System.nanoTime();
        Map<String, Long> threaded = errors(trial, pieces.parallelStream());
        long end = System.nanoTime();
        long difference = serial.entrySet().stream()
                .mapToLong(entry -> Math.abs(entry.getValue() - threaded.getOrDefault(entry.getKey(), 0L)))
                .max()
                .orElseThrow();
        out.putLong(length * PIECES_PER_SITE)
                .putLong(middle - start)
                .putLong(end - middle)
                .putLong(difference);
    }

    private static boolean isBrief(Trial trial, List<Piece> pieces) {
        long start = System.nanoTime();
        errors(trial, pieces.parallelStream());
        return System.nanoTime() - start < SECONDS_PER_PASS * 1e9;
    }

    /** Each piece starts at a batch, so that no shot is sampled only to be skipped. */
    private static List<Piece> pieces(Trial trial, List<Bench> benches, long length) {
        long spacing = (length + Site.BATCH - 1) / Site.BATCH * Site.BATCH;
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < PIECES_PER_SITE; i++) {
            for (int j = 0; j < benches.size(); j++) {
                pieces.add(new Piece(trial.sites.get(j), benches.get(j), i * spacing, i * spacing + length));
            }
        }
        return pieces;
    }

    private static Map<String, Long> errors(Trial trial, Stream<Piece> pieces) {
        return pieces.collect(Collectors.groupingBy(piece -> piece.site.name(), Collectors.summingLong(piece -> {
            Tally tally = new Tally((int) (piece.to - piece.from));
            piece.bench.play(trial.contestant, piece.from, piece.to, tally, Integer.MAX_VALUE, () -> {});
            return tally.totals().errors();
        })));
    }
}
