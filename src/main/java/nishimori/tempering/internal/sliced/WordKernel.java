package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.SpinBatch.ACCEPTED;
import static nishimori.tempering.internal.sliced.SpinBatch.RANDOM;

/** The kernel on plain 64-bit words, for a JVM that cannot use vectors. */
final class WordKernel implements Kernel {
    private final TallyKernel tallies = new WordTallies();

    @Override
    public TallyKernel tallies() {
        return tallies;
    }

    @Override
    public String name() {
        return "64-bit words";
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public void draw(SpinBatch batch, long[] streams) {
        int state = ORIGIN + batch.lane;
        long[] random = batch.planes[RANDOM];
        long s0 = streams[state];
        long s1 = streams[state + LANES];
        long s2 = streams[state + 2 * LANES];
        long s3 = streams[state + 3 * LANES];
        for (int at = ORIGIN, end = batch.end(1); at < end; at++) {
            random[at] = (s0 + s3) >>> 1;
            long even = s2 ^ s0;
            long odd = s3 ^ s1;
            s2 = even ^ (s1 << 17);
            s1 ^= even;
            s0 ^= odd;
            s3 = Long.rotateLeft(odd, 45);
        }
        streams[state] = s0;
        streams[state + LANES] = s1;
        streams[state + 2 * LANES] = s2;
        streams[state + 3 * LANES] = s3;
    }

    // aR and bR mark where the first and the second cell have a rank of at most R.
    @Override
    public void classify(SpinBatch batch, CellPair pair, int which, int out) {
        long[][] planes = batch.planes;
        CellPair.Shape shape = pair.shape();
        long invert = pair.invert();
        long invertByOther = pair.invertByOther();
        long otherIsBig = pair.otherIsBig();
        for (int spin = batch.from + which, at = ORIGIN; spin < batch.to; spin += 4, at++) {
            int first = batch.rows[spin] + batch.lane;
            int second = batch.rows[spin + 1] + batch.lane;
            long aOther = batch.bits[first + pair.partner()];
            long bOther = batch.bits[second + pair.partner()];
            long a1 = batch.bits[first] ^ invert ^ (aOther & invertByOther);
            long b1 = batch.bits[second] ^ invert ^ (bOther & invertByOther);
            long a2 = a1 | (aOther ^ otherIsBig);
            long b2 = b1 | (bOther ^ otherIsBig);
            long a0 = a1 & ~(aOther ^ otherIsBig);
            long b0 = b1 & ~(bOther ^ otherIsBig);
            if (shape == CellPair.Shape.BARE) {
                planes[out][at] = a1 & b1;
                planes[out + 1][at] = a1 | b1;
            } else if (shape == CellPair.Shape.NEUTRAL) {
                planes[out][at] = a0 & b0;
                planes[out + 1][at] = (a0 | b0) & a2 & b2;
                planes[out + 2][at] = a0 | b0 | (a2 & b2);
                planes[out + 3][at] = a2 | b2;
            } else {
                planes[out][at] = a0 & b0;
                planes[out + 1][at] = (a0 | b0) & a1 & b1;
                planes[out + 2][at] = (a0 | b0) & a2 & b2;
                planes[out + 3][at] = a1 & b1;
                planes[out + 4][at] = a0 | b0 | ((a1 | b1) & a2 & b2);
                planes[out + 5][at] = a1 | b1;
                planes[out + 6][at] = a2 & b2;
                planes[out + 7][at] = a2 | b2;
            }
        }
    }

    @Override
    public void accept(SpinBatch batch, int[] terms, int from, long[] thresholds, int before) {
        long[] random = batch.planes[RANDOM];
        long[] accepted = batch.planes[ACCEPTED];
        for (int term = from; term < from + 3 * TERMS; term += 3) {
            long[] a = batch.planes[terms[term]];
            long[] b = batch.planes[terms[term + 1]];
            long threshold = thresholds[terms[term + 2] + batch.lane];
            long[] earlier = term == from ? batch.planes[before] : accepted;
            for (int at = ORIGIN, end = batch.end(1); at < end; at++) {
                long lucky = (random[at] - threshold) >> 63;
                accepted[at] = earlier[at] | (lucky & a[at] & b[at]);
            }
        }
    }

    @Override
    public void flip(SpinBatch batch) {
        long[] accepted = batch.planes[ACCEPTED];
        for (int spin = batch.from, at = ORIGIN; spin < batch.to; spin += 4, at++) {
            for (int cell = 0; cell < 4; cell++) {
                batch.bits[batch.rows[spin + cell] + batch.lane] ^= accepted[at];
            }
        }
    }

    @Override
    public void halve(RowView a, RowView b, int n, int lane, long[] carries, long[] digits, int digit) {
        int i = a.from + lane;
        int j = b.from + lane;
        long ones = a.words[i] ^ b.words[j];
        for (int k = 1, carry = ORIGIN + lane; k < n; k += 2, carry += LANES) {
            long x = a.words[i + k * a.stride] ^ b.words[j + k * b.stride];
            long y = k + 1 < n ? a.words[i + (k + 1) * a.stride] ^ b.words[j + (k + 1) * b.stride] : 0;
            carries[carry] = (x & y) | ((x ^ y) & ones);
            ones ^= x ^ y;
        }
        digits[digit + lane] = ones;
    }
}
