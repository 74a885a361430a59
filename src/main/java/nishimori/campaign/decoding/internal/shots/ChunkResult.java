package nishimori.campaign.decoding.internal.shots;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import nishimori.optimal.Posterior;
import nishimori.optimal.Verdict;
import nishimori.store.Unpacker;

/**
 * One decoder's results on consecutive shots. It records which shots failed, so that decoders can be paired later. Only
 * kept shots are numbered here. Post-selection discards the same ones for every decoder, so those numbers line up too.
 */
public final class ChunkResult {
    private final ShotTotals totals;
    private final BitSet failures;

    /** Each shot's term in the lower bound on the optimal rate; empty for other decoders. */
    private double[] risks = new double[0];

    /** With room for so many shots, so that counting them allocates nothing. */
    public ChunkResult(int capacity) {
        this(new ShotTotals(), new BitSet(capacity));
    }

    private ChunkResult(ShotTotals totals, BitSet failures) {
        this.totals = totals;
        this.failures = failures;
    }

    public ShotTotals totals() {
        return totals;
    }

    int shots() {
        return (int) totals.shots();
    }

    void add(boolean failed, int defects, double weight, boolean missed, long nanos) {
        if (failed) {
            failures.set(shots());
        }
        totals.add(failed, defects, weight, missed, nanos);
    }

    /** Adds to the last shot what {@code optimal} learnt from the true error. */
    void addVerdict(Verdict verdict, Posterior posterior) {
        if (risks.length < shots()) {
            risks = Arrays.copyOf(risks, 2 * shots());
        }
        risks[shots() - 1] = verdict.lower();
        totals.addVerdict(verdict, posterior);
    }

    boolean failed(int shot) {
        return failures.get(shot);
    }

    /** The first failure from this shot on, or the number of shots. */
    int nextFailure(int shot) {
        int next = failures.nextSetBit(shot);
        return next < 0 ? shots() : next;
    }

    boolean hasRisks() {
        return risks.length > 0;
    }

    double risk(int shot) {
        return risks[shot];
    }

    byte[] pack() {
        return totals.pack(PayloadVersion.start())
                .putBytes(drain(new DeflaterInputStream(new ByteArrayInputStream(failures.toByteArray()))))
                .putDoubles(hasRisks() ? Arrays.copyOf(risks, shots()) : risks)
                .bytes();
    }

    static ChunkResult unpack(byte[] payload) {
        Unpacker in = PayloadVersion.open(payload);
        ShotTotals totals = ShotTotals.unpack(in, PayloadVersion.of(payload));
        byte[] bits = drain(new InflaterInputStream(new ByteArrayInputStream(in.getBytes())));
        ChunkResult result = new ChunkResult(totals, BitSet.valueOf(bits));
        result.risks = in.getDoubles();
        return result;
    }

    /** The sums alone, which are much quicker to read. */
    static ShotTotals totalsOf(byte[] payload) {
        return ShotTotals.unpack(PayloadVersion.open(payload), PayloadVersion.of(payload));
    }

    private static byte[] drain(InputStream stream) {
        try (stream) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
