package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.analysis.decoding.Throughput;
import nishimori.campaign.Context;
import nishimori.campaign.Task;
import nishimori.campaign.decoding.internal.shots.ChunkResult;
import nishimori.campaign.decoding.internal.shots.MeasuredDecoder;
import nishimori.campaign.decoding.internal.shots.PayloadVersion;
import nishimori.campaign.decoding.internal.shots.ShotRunner;
import nishimori.campaign.decoding.internal.shots.ShotSource;
import nishimori.internal.WorkerPool;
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

    private static final int PIECES_PER_SOURCE = 16;

    /** A decoder at some points of one model and size. */
    record Trial(MeasuredDecoder decoder, List<ShotSource> sources) {}

    private record Piece(ShotSource source, ShotRunner runner, long from, long to) {}

    @Override
    public String id() {
        Seed digest = Seed.of(0);
        for (Trial trial : trials) {
            digest = digest.with(trial.decoder.storedName());
            for (ShotSource source : trial.sources) {
                digest = digest.with(source.name());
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
                .mapToLong(trial ->
                        2 * trial.sources.stream().mapToLong(ShotSource::bytes).sum())
                .max()
                .orElse(0);
    }

    @Override
    public boolean alone() {
        return true;
    }

    @Override
    public boolean startsProgram() {
        return trials.stream().anyMatch(trial -> trial.decoder.program().isPresent());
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
        Packer out = PayloadVersion.start();
        for (int i = 0; i < trials.size(); i++) {
            context.progress((double) i / trials.size());
            out.putInt(WorkerPool.currentThreads());
            List<ShotRunner> runners =
                    trials.get(i).sources.stream().map(ShotRunner::new).toList();
            try {
                time(trials.get(i), runners, out);
            } finally {
                runners.forEach(ShotRunner::closeDecoders);
            }
        }
        return out.bytes();
    }

    List<Throughput> read(byte[] payload) {
        Unpacker in = PayloadVersion.open(payload);
        List<Throughput> timings = new ArrayList<>();
        for (Trial trial : trials) {
            ShotSource first = trial.sources.get(0);
            int threads = in.getInt();
            long perSource = in.getLong();
            timings.add(new Throughput(
                    first.model().name(),
                    trial.decoder.label(),
                    first.point().size(),
                    perSource * trial.sources.size(),
                    threads,
                    in.getLong() / 1e9,
                    in.getLong() / 1e9,
                    (double) in.getLong() / perSource));
        }
        return timings;
    }

    /** Adds the shots per source, the two times, and the largest difference in errors. */
    private static void time(Trial trial, List<ShotRunner> runners, Packer out) {
        errors(trial, pieces(trial, runners, 1).parallelStream());
        long length = 1;
        while (isBrief(trial, pieces(trial, runners, length))) {
            length *= 2;
        }
        List<Piece> pieces = pieces(trial, runners, length);
        long start = System.nanoTime();
        Map<String, Long> serial = errors(trial, pieces.stream());
        long middle = System.nanoTime();
        Map<String, Long> threaded = errors(trial, pieces.parallelStream());
        long end = System.nanoTime();
        long difference = serial.entrySet().stream()
                .mapToLong(entry -> Math.abs(entry.getValue() - threaded.getOrDefault(entry.getKey(), 0L)))
                .max()
                .orElseThrow();
        out.putLong(length * PIECES_PER_SOURCE)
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
    private static List<Piece> pieces(Trial trial, List<ShotRunner> runners, long length) {
        long spacing = (length + ShotSource.BATCH - 1) / ShotSource.BATCH * ShotSource.BATCH;
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < PIECES_PER_SOURCE; i++) {
            for (int j = 0; j < runners.size(); j++) {
                pieces.add(new Piece(trial.sources.get(j), runners.get(j), i * spacing, i * spacing + length));
            }
        }
        return pieces;
    }

    private static Map<String, Long> errors(Trial trial, Stream<Piece> pieces) {
        return pieces.collect(Collectors.groupingBy(piece -> piece.source.name(), Collectors.summingLong(piece -> {
            ChunkResult result = new ChunkResult((int) (piece.to - piece.from));
            piece.runner.decode(trial.decoder, piece.from, piece.to, result, Integer.MAX_VALUE, () -> {});
            return result.totals().errors();
        })));
    }
}
