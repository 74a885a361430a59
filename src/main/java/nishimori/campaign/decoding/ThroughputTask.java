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
 * Times each decoder on the same shots, first on one thread and then on all. It is one task, listed after all others
 * have finished, so that it has the cores to itself.
 */
record ThroughputTask(List<Trial> trials, String group) implements Task {
    private static final double SECONDS_PER_PASS = 1;
    private static final int PIECES_PER_SITE = 16;

    /** A decoder at some points of one model and size, with at most so many shots at each. */
    record Trial(Contestant contestant, List<Site> sites, long maxShots) {
        long shotsPerPiece() {
            double seconds =
                    sites.stream().mapToDouble(contestant::secondsPerShot).sum();
            long shots = Math.max(1, Math.min(maxShots, (long) (SECONDS_PER_PASS / seconds)) / PIECES_PER_SITE);
            return shots < Site.BATCH ? shots : shots - shots % Site.BATCH;
        }
    }

    private record Piece(Site site, Bench bench, long from, long to) {}

    @Override
    public String id() {
        Seed digest = Seed.of(0);
        for (Trial trial : trials) {
            digest = digest.with(trial.contestant.label()).with(trial.shotsPerPiece());
            for (Site site : trial.sites) {
                digest = digest.with(site.name());
            }
        }
        return kind() + " " + Long.toHexString(digest.low());
    }

    @Override
    public double cost() {
        return 3 * SECONDS_PER_PASS * trials.size();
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
            Trial trial = trials.get(i);
            List<Piece> pieces = pieces(trial);
            errors(trial, pieces.parallelStream());
            long start = System.nanoTime();
            Map<String, Long> serial = errors(trial, pieces.stream());
            long middle = System.nanoTime();
            Map<String, Long> threaded = errors(trial, pieces.parallelStream());
            long end = System.nanoTime();
            long difference = serial.entrySet().stream()
                    .mapToLong(entry -> Math.abs(entry.getValue() - threaded.getOrDefault(entry.getKey(), 0L)))
                    .max()
                    .orElseThrow();
            out.putInt(pool == null ? ForkJoinPool.getCommonPoolParallelism() + 1 : pool.getParallelism())
                    .putLong(middle - start)
                    .putLong(end - middle)
                    .putLong(difference);
        }
        return out.bytes();
    }

    List<Throughput> read(byte[] payload) {
        Unpacker in = Tally.open(payload);
        List<Throughput> timings = new ArrayList<>();
        for (Trial trial : trials) {
            Site first = trial.sites.get(0);
            long perSite = trial.shotsPerPiece() * PIECES_PER_SITE;
            timings.add(new Throughput(
                    first.model().name(),
                    trial.contestant.label(),
                    first.point().size(),
                    perSite * trial.sites.size(),
                    in.getInt(),
                    in.getLong() / 1e9,
                    in.getLong() / 1e9,
                    (double) in.getLong() / perSite));
        }
        return timings;
    }

    private static List<Piece> pieces(Trial trial) {
        Bench.Cache benches = new Bench.Cache();
        long length = trial.shotsPerPiece();
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < PIECES_PER_SITE; i++) {
            for (Site site : trial.sites) {
                pieces.add(new Piece(site, benches.at(site), i * length, (i + 1) * length));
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
