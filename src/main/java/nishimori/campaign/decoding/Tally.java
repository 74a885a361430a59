package nishimori.campaign.decoding;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import nishimori.input.InputException;
import nishimori.optimal.Verdict;
import nishimori.store.Packer;
import nishimori.store.Unpacker;

/** One decoder's results on consecutive shots. It records which shots failed, so that decoders can be paired later. */
final class Tally {
    private static final int VERSION = 1;

    private final Totals totals;
    private final BitSet failures;

    /** Each shot's term in the lower bound on the optimal rate; empty for other decoders. */
    private double[] risks = new double[0];

    /** With room for so many shots, so that counting them allocates nothing. */
    Tally(int capacity) {
        this(new Totals(), new BitSet(capacity));
    }

    private Tally(Totals totals, BitSet failures) {
        this.totals = totals;
        this.failures = failures;
    }

    Totals totals() {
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
    void addVerdict(Verdict verdict, String caveat) {
        if (risks.length < shots()) {
            risks = Arrays.copyOf(risks, 2 * shots());
        }
        risks[shots() - 1] = verdict.lower();
        totals.addVerdict(verdict, caveat);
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
        return totals.pack(start())
                .putBytes(drain(new DeflaterInputStream(new ByteArrayInputStream(failures.toByteArray()))))
                .putDoubles(hasRisks() ? Arrays.copyOf(risks, shots()) : risks)
                .bytes();
    }

    static Tally unpack(byte[] payload) {
        Unpacker in = open(payload);
        Totals totals = Totals.unpack(in);
        byte[] bits = drain(new InflaterInputStream(new ByteArrayInputStream(in.getBytes())));
        Tally tally = new Tally(totals, BitSet.valueOf(bits));
        tally.risks = in.getDoubles();
        return tally;
    }

    /** The sums alone, which are much quicker to read. */
    static Totals totalsOf(byte[] payload) {
        return Totals.unpack(open(payload));
    }

    /** Past the version with which every stored decoding result starts. */
    static Unpacker open(byte[] payload) {
        Unpacker in = new Unpacker(payload);
        int version = in.getInt();
        if (version != VERSION) {
            throw new InputException("The folder holds decoding results of format " + version
                    + ", and this version reads format " + VERSION + ". Use the version that wrote them.");
        }
        return in;
    }

    static Packer start() {
        return new Packer().putInt(VERSION);
    }

    private static byte[] drain(InputStream stream) {
        try (stream) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
