package nishimori.campaign.decoding.internal.shots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.decoding.Rate;
import nishimori.campaign.Results;

/**
 * One decoder on the first shots of one source, cut into chunks. The cuts do not depend on how many shots are asked for,
 * so a longer series redoes at most the last, short chunk of an earlier one.
 */
public final class ShotSeries {
    public static final long NEVER = Long.MAX_VALUE;

    private static final double SECONDS_PER_CHUNK = 1;
    private static final long MAX_CHUNK = 10_000_000;
    private static final long FIRST_LOOK = 1000;

    private final ShotSource source;
    private final MeasuredDecoder decoder;
    private final int revision;
    private final Extent extent;

    /** How far {@link #needs} has read, and the errors up to there. */
    private long shotsRead;

    private long errorsRead;

    /**
     * How far a series goes.
     *
     * @param maxErrors it ends with the chunk in which it has this many errors; or {@link #NEVER}
     * @param steered whether counts decide what follows, so that it starts with short chunks
     */
    public record Extent(long shots, long maxErrors, boolean steered) {}

    /** The shots from {@code from} up to {@code to}. */
    public record Chunk(long from, long to) {}

    /**
     * The stored chunks from the start, as far as they count.
     *
     * @param earlierShots the kept shots before the last of these chunks
     */
    public record StoredChunks(List<Chunk> chunks, ShotTotals totals, long earlierShots, boolean complete) {}

    /** {@code revision} is that of the decoder on this source. */
    public ShotSeries(ShotSource source, MeasuredDecoder decoder, int revision, Extent extent) {
        this.source = source;
        this.decoder = decoder;
        this.revision = revision;
        this.extent = extent;
    }

    public ShotSource source() {
        return source;
    }

    public MeasuredDecoder decoder() {
        return decoder;
    }

    public String name() {
        return "decoding " + source.name() + " " + decoderName();
    }

    /** All that fixes what is counted, apart from the seed: the experiment's content, and the decoder. */
    public String experiment() {
        return source.content() + " " + decoderName();
    }

    private String decoderName() {
        return decoder.storedName() + (revision == 0 ? "" : " revision " + revision);
    }

    public String id(Chunk chunk) {
        return name() + " shots " + chunk.from() + "-" + chunk.to();
    }

    /** All chunks, or those that count once the series is known to stop early. */
    public List<Chunk> chunks(Results done) {
        StoredChunks progress = stopsEarly() ? progress(done) : null;
        return progress != null && progress.complete() ? progress.chunks() : chunks();
    }

    public StoredChunks progress(Results done) {
        List<Chunk> counted = new ArrayList<>();
        ShotTotals totals = new ShotTotals();
        long earlierShots = 0;
        for (Chunk chunk : chunks()) {
            Optional<byte[]> stored = done.find(id(chunk));
            if (stored.isEmpty()) {
                return new StoredChunks(counted, totals, earlierShots, false);
            }
            counted.add(chunk);
            earlierShots = totals.shots();
            totals.add(ChunkResult.totalsOf(stored.get()));
            if (totals.errors() >= extent.maxErrors()) {
                break;
            }
        }
        return new StoredChunks(counted, totals, earlierShots, true);
    }

    /** Whether a chunk may yet count. Those that threads finished beyond the stop are never read. */
    synchronized boolean needs(Chunk chunk, Results done) {
        long usual = usualLength();
        while (stopsEarly() && errorsRead < extent.maxErrors() && shotsRead < chunk.from()) {
            Chunk next = chunkAt(shotsRead, usual);
            Optional<byte[]> stored = done.find(id(next));
            if (stored.isEmpty()) {
                break;
            }
            shotsRead = next.to();
            errorsRead += ChunkResult.totalsOf(stored.get()).errors();
        }
        return errorsRead < extent.maxErrors() || chunk.from() < shotsRead;
    }

    public long mostShots() {
        return extent.shots();
    }

    public boolean stopsEarly() {
        return extent.maxErrors() != NEVER;
    }

    /** The rate so far, if any shot was kept. */
    public Optional<Rate> rate(StoredChunks progress) {
        return progress.totals().shots() == 0
                ? Optional.empty()
                : Optional.of(progress.totals()
                        .rate(source.point(), decoder.label())
                        .stoppedAt(extent.maxErrors(), progress.earlierShots()));
    }

    public long countChunks() {
        long count = 0;
        long usual = usualLength();
        for (long from = 0; from < extent.shots(); from += length(from, usual)) {
            count++;
        }
        return count;
    }

    private List<Chunk> chunks() {
        List<Chunk> chunks = new ArrayList<>();
        long usual = usualLength();
        for (long from = 0; from < extent.shots(); from += length(from, usual)) {
            chunks.add(chunkAt(from, usual));
        }
        return chunks;
    }

    private Chunk chunkAt(long from, long usual) {
        return new Chunk(from, Math.min(extent.shots(), from + length(from, usual)));
    }

    private long usualLength() {
        return Math.max(10, decade((long) (SECONDS_PER_CHUNK / decoder.secondsPerShot(source))));
    }

    /** Lengths are powers of ten, and grow slowly along a series, so that a long one has few files. */
    private long length(long from, long usual) {
        long length = Math.min(MAX_CHUNK, Math.max(usual, decade(from) / 10));
        return extent.steered() ? Math.min(length, Math.max(FIRST_LOOK, decade(from))) : length;
    }

    private static long decade(long number) {
        long power = 1;
        while (power <= number / 10) {
            power *= 10;
        }
        return power;
    }
}
