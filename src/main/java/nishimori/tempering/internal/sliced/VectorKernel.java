package nishimori.tempering.internal.sliced;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;
import static jdk.incubator.vector.VectorOperators.XOR;
import static nishimori.tempering.internal.sliced.SpinBatch.ACCEPTED;
import static nishimori.tempering.internal.sliced.SpinBatch.RANDOM;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link WordKernel} on the widest vectors of the machine.
 *
 * <p>The JIT of Java 17 silently boxes a vector that is passed to a helper which it does not inline, or that lives
 * across an inner loop. So each method is one flat loop, and calls {@code lanewise} itself. A test holds that a warm
 * sweep allocates nothing.
 */
final class VectorKernel implements Kernel {
    static final VectorSpecies<Long> S =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    static final int WIDTH = S.length();
    static final boolean WHOLE_ROWS = WIDTH == LANES;

    static {
        // The API casts and tests each operator in shared methods. If the JIT compiles one having seen only some kinds
        // of operator, its guess fails later, and from then on it boxes vectors in every method of over 25 operations.
        // So show it every kind from the start.
        LongVector mixed = LongVector.broadcast(S, 1);
        for (int k = 0; k < 5000; k++) {
            mixed = mixed.lanewise(XOR, mixed).lanewise(SUB, mixed).lanewise(LSHL, 1);
        }
    }

    private final TallyKernel tallies = new VectorTallies();

    VectorKernel() {
        if (WIDTH < 2) {
            throw new UnsupportedOperationException("This processor has no vectors of longs.");
        }
    }

    /** The batch's lane, as a constant where a vector is a whole row. */
    static int lane(SpinBatch batch) {
        return WHOLE_ROWS ? 0 : batch.lane;
    }

    @Override
    public TallyKernel tallies() {
        return tallies;
    }

    @Override
    public String name() {
        return S.vectorBitSize() + "-bit vectors";
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void draw(SpinBatch batch, long[] streams) {
        int lane = lane(batch);
        long[] random = batch.planes[RANDOM];
        int state = ORIGIN + lane;
        LongVector s0 = fromArray(S, streams, state);
        LongVector s1 = fromArray(S, streams, state + LANES);
        LongVector s2 = fromArray(S, streams, state + 2 * LANES);
        LongVector s3 = fromArray(S, streams, state + 3 * LANES);
        for (int at = ORIGIN, end = batch.end(WIDTH); at < end; at += WIDTH) {
            s0.lanewise(ADD, s3).lanewise(LSHR, 1).intoArray(random, at);
            LongVector even = s2.lanewise(XOR, s0);
            LongVector odd = s3.lanewise(XOR, s1);
            s2 = even.lanewise(XOR, s1.lanewise(LSHL, 17));
            s1 = s1.lanewise(XOR, even);
            s0 = s0.lanewise(XOR, odd);
            s3 = odd.lanewise(LSHL, 45).lanewise(OR, odd.lanewise(LSHR, 19));
        }
        s0.intoArray(streams, state);
        s1.intoArray(streams, state + LANES);
        s2.intoArray(streams, state + 2 * LANES);
        s3.intoArray(streams, state + 3 * LANES);
    }

    @Override
    public boolean updateAtOnce(SpinBatch batch, FlipRule.Form form, int partner, long[] thresholds) {
        switch (form) {
            case BARE_BARE -> VectorUpdates.bareBare(batch, thresholds);
            case NEUTRAL_BARE -> VectorUpdates.neutralBare(batch, partner, thresholds);
            case NEUTRAL_TWICE -> VectorUpdates.neutralTwice(batch, partner, thresholds);
            case OTHER -> {}
        }
        return form != FlipRule.Form.OTHER;
    }

    @Override
    public void classify(SpinBatch batch, CellPair pair, int which, int out) {
        switch (pair.shape()) {
            case BARE -> classifyBare(batch, which, out);
            case NEUTRAL -> classifyNeutral(batch, pair.partner(), which, out);
            case GENERAL -> classifyGeneral(batch, pair, which, out);
        }
    }

    private static void classifyBare(SpinBatch batch, int which, int out) {
        long[] bits = batch.bits;
        int lane = lane(batch);
        long[][] planes = batch.planes;
        int[] rows = batch.rows;
        for (int spin = batch.from + which, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            LongVector a = fromArray(S, bits, rows[spin] + lane);
            LongVector b = fromArray(S, bits, rows[spin + 1] + lane);
            a.lanewise(AND, b).intoArray(planes[out], at);
            a.lanewise(OR, b).intoArray(planes[out + 1], at);
        }
    }

    private static void classifyNeutral(SpinBatch batch, int partner, int which, int out) {
        long[] bits = batch.bits;
        int lane = lane(batch);
        long[][] planes = batch.planes;
        int[] rows = batch.rows;
        for (int spin = batch.from + which, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int first = rows[spin] + lane;
            int second = rows[spin + 1] + lane;
            LongVector aOther = fromArray(S, bits, first + partner);
            LongVector bOther = fromArray(S, bits, second + partner);
            LongVector a2 = fromArray(S, bits, first).lanewise(OR, aOther);
            LongVector b2 = fromArray(S, bits, second).lanewise(OR, bOther);
            LongVector a0 = a2.lanewise(XOR, aOther);
            LongVector b0 = b2.lanewise(XOR, bOther);
            LongVector any0 = a0.lanewise(OR, b0);
            LongVector both2 = a2.lanewise(AND, b2);
            a0.lanewise(AND, b0).intoArray(planes[out], at);
            any0.lanewise(AND, both2).intoArray(planes[out + 1], at);
            any0.lanewise(OR, both2).intoArray(planes[out + 2], at);
            a2.lanewise(OR, b2).intoArray(planes[out + 3], at);
        }
    }

    private static void classifyGeneral(SpinBatch batch, CellPair pair, int which, int out) {
        long[] bits = batch.bits;
        int lane = lane(batch);
        long[][] planes = batch.planes;
        int[] rows = batch.rows;
        int partner = pair.partner();
        LongVector invert = LongVector.broadcast(S, pair.invert());
        LongVector invertByOther = LongVector.broadcast(S, pair.invertByOther());
        LongVector otherIsBig = LongVector.broadcast(S, pair.otherIsBig());
        for (int spin = batch.from + which, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int first = rows[spin] + lane;
            int second = rows[spin + 1] + lane;
            LongVector aOther = fromArray(S, bits, first + partner);
            LongVector bOther = fromArray(S, bits, second + partner);
            LongVector a1 =
                    fromArray(S, bits, first).lanewise(XOR, invert).lanewise(XOR, aOther.lanewise(AND, invertByOther));
            LongVector b1 =
                    fromArray(S, bits, second).lanewise(XOR, invert).lanewise(XOR, bOther.lanewise(AND, invertByOther));
            LongVector aSmall = aOther.lanewise(XOR, otherIsBig);
            LongVector bSmall = bOther.lanewise(XOR, otherIsBig);
            LongVector a2 = a1.lanewise(OR, aSmall);
            LongVector b2 = b1.lanewise(OR, bSmall);
            LongVector a0 = a2.lanewise(XOR, aSmall);
            LongVector b0 = b2.lanewise(XOR, bSmall);
            LongVector any0 = a0.lanewise(OR, b0);
            LongVector any1 = a1.lanewise(OR, b1);
            LongVector both1 = a1.lanewise(AND, b1);
            LongVector both2 = a2.lanewise(AND, b2);
            a0.lanewise(AND, b0).intoArray(planes[out], at);
            any0.lanewise(AND, both1).intoArray(planes[out + 1], at);
            any0.lanewise(AND, both2).intoArray(planes[out + 2], at);
            both1.intoArray(planes[out + 3], at);
            any0.lanewise(OR, any1.lanewise(AND, both2)).intoArray(planes[out + 4], at);
            any1.intoArray(planes[out + 5], at);
            both2.intoArray(planes[out + 6], at);
            a2.lanewise(OR, b2).intoArray(planes[out + 7], at);
        }
    }

    @Override
    public void accept(SpinBatch batch, int[] terms, int from, long[] thresholds, int before) {
        int lane = lane(batch);
        long[] random = batch.planes[RANDOM];
        long[] earlier = batch.planes[before];
        long[] accepted = batch.planes[ACCEPTED];
        long[] a0 = batch.planes[terms[from]];
        long[] b0 = batch.planes[terms[from + 1]];
        long[] a1 = batch.planes[terms[from + 3]];
        long[] b1 = batch.planes[terms[from + 4]];
        long[] a2 = batch.planes[terms[from + 6]];
        long[] b2 = batch.planes[terms[from + 7]];
        LongVector none = LongVector.zero(S);
        LongVector t0 = fromArray(S, thresholds, terms[from + 2] + lane);
        LongVector t1 = fromArray(S, thresholds, terms[from + 5] + lane);
        LongVector t2 = fromArray(S, thresholds, terms[from + 8] + lane);
        for (int at = ORIGIN, end = batch.end(WIDTH); at < end; at += WIDTH) {
            LongVector u = fromArray(S, random, at);
            LongVector in0 = fromArray(S, a0, at).lanewise(AND, fromArray(S, b0, at));
            LongVector in1 = fromArray(S, a1, at).lanewise(AND, fromArray(S, b1, at));
            LongVector in2 = fromArray(S, a2, at).lanewise(AND, fromArray(S, b2, at));
            // Only AVX-512 shifts longs arithmetically in one instruction, and only there are Java 17's masks slow.
            if (WHOLE_ROWS) {
                fromArray(S, earlier, at)
                        .lanewise(OR, u.lanewise(SUB, t0).lanewise(ASHR, 63).lanewise(AND, in0))
                        .lanewise(OR, u.lanewise(SUB, t1).lanewise(ASHR, 63).lanewise(AND, in1))
                        .lanewise(OR, u.lanewise(SUB, t2).lanewise(ASHR, 63).lanewise(AND, in2))
                        .intoArray(accepted, at);
            } else {
                fromArray(S, earlier, at)
                        .lanewise(OR, none.blend(in0, u.compare(LT, t0)))
                        .lanewise(OR, none.blend(in1, u.compare(LT, t1)))
                        .lanewise(OR, none.blend(in2, u.compare(LT, t2)))
                        .intoArray(accepted, at);
            }
        }
    }

    @Override
    public void flip(SpinBatch batch) {
        long[] bits = batch.bits;
        int lane = lane(batch);
        long[] accepted = batch.planes[ACCEPTED];
        int[] rows = batch.rows;
        for (int spin = batch.from, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            LongVector flip = fromArray(S, accepted, at);
            int a = rows[spin] + lane;
            int b = rows[spin + 1] + lane;
            int c = rows[spin + 2] + lane;
            int d = rows[spin + 3] + lane;
            fromArray(S, bits, a).lanewise(XOR, flip).intoArray(bits, a);
            fromArray(S, bits, b).lanewise(XOR, flip).intoArray(bits, b);
            fromArray(S, bits, c).lanewise(XOR, flip).intoArray(bits, c);
            fromArray(S, bits, d).lanewise(XOR, flip).intoArray(bits, d);
        }
    }

    @Override
    public void halve(RowView a, RowView b, int n, int lane, long[] carries, long[] digits, int digit) {
        int i = a.from + lane;
        int j = b.from + lane;
        LongVector ones = fromArray(S, a.words, i).lanewise(XOR, fromArray(S, b.words, j));
        int carry = ORIGIN + lane;
        for (int k = 1; k + 1 < n; k += 2, carry += LANES) {
            LongVector x =
                    fromArray(S, a.words, i + k * a.stride).lanewise(XOR, fromArray(S, b.words, j + k * b.stride));
            LongVector y = fromArray(S, a.words, i + (k + 1) * a.stride)
                    .lanewise(XOR, fromArray(S, b.words, j + (k + 1) * b.stride));
            LongVector either = x.lanewise(XOR, y);
            x.lanewise(AND, y).lanewise(OR, either.lanewise(AND, ones)).intoArray(carries, carry);
            ones = ones.lanewise(XOR, either);
        }
        ones.intoArray(digits, digit + lane);
        if (n % 2 == 0) {
            LongVector last = fromArray(S, a.words, i + (n - 1) * a.stride)
                    .lanewise(XOR, fromArray(S, b.words, j + (n - 1) * b.stride));
            last.lanewise(AND, ones).intoArray(carries, carry);
            last.lanewise(XOR, ones).intoArray(digits, digit + lane);
        }
    }
}
