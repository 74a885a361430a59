package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;
import static nishimori.tempering.internal.sliced.SpinBatch.ACCEPTED;
import static nishimori.tempering.internal.sliced.SpinBatch.RANDOM;

/** The tallies on plain 64-bit words. */
final class WordTallies implements TallyKernel {
    @Override
    public void addBare(SpinBatch batch, int a, int b, int c, boolean fresh) {
        for (int spin = 0, at = ORIGIN, end = batch.end(1); at < end; spin++, at++) {
            long x = bit(batch, a, spin, 0);
            long y = b < 0 ? 0 : bit(batch, b, spin, 0);
            long z = c < 0 ? 0 : bit(batch, c, spin, 0);
            addTo(batch.planes, at, x ^ y ^ z, (x & y) | ((x ^ y) & z), fresh);
        }
    }

    @Override
    public void add(SpinBatch batch, TalliedCell cell, boolean fresh) {
        for (int spin = 0, at = ORIGIN, end = batch.end(1); at < end; spin++, at++) {
            long own = bit(batch, cell.place(), spin, 0);
            long other = bit(batch, cell.place(), spin, cell.partner()) ^ (own & cell.isY());
            long gains = own ^ cell.invert() ^ (other & cell.invertByOther());
            long idle = cell.idle() ^ (other & cell.idleByOther());
            addTo(batch.planes, at, idle, gains & ~idle, fresh);
        }
    }

    @Override
    public void allow(SpinBatch batch, long[] thresholds, int row, int before, int base) {
        for (int at = ORIGIN, end = batch.end(1); at < end; at++) {
            long allowance = batch.planes[before][at] + base;
            for (int rung = 0; rung < RUNGS; rung++) {
                allowance += (batch.planes[RANDOM][at] - thresholds[row + rung * LANES + batch.lane]) >>> 63;
            }
            batch.planes[ALLOWANCE][at] = allowance;
        }
    }

    // With one carried in, a sum of 15 or more carries out of the fourth digit.
    @Override
    public void decide(SpinBatch batch, long[] thresholds, int row, int before) {
        long[][] planes = batch.planes;
        for (int at = ORIGIN, end = batch.end(1); at < end; at++) {
            long carry = -1;
            for (int digit = 0; digit < DIGITS - 1; digit++) {
                long tally = planes[TALLY + digit][at];
                carry = (planes[ALLOWANCE][at] >> digit & 1) != 0 ? tally | carry : tally & carry;
            }
            long eager = (planes[RANDOM][at] - thresholds[row + batch.lane]) >> 63;
            planes[ACCEPTED][at] = planes[before][at] & eager & (carry | planes[TALLY + DIGITS - 1][at]);
        }
    }

    private static long bit(SpinBatch batch, int place, int spin, int partner) {
        return batch.bits[batch.rows[batch.first(place) + 4 * spin] + partner + batch.lane];
    }

    private static void addTo(long[][] planes, int at, long ones, long twos, boolean fresh) {
        long carry = 0;
        for (int digit = 0; digit < DIGITS; digit++) {
            long old = fresh ? 0 : planes[TALLY + digit][at];
            long added = digit == 0 ? ones : digit == 1 ? twos : 0;
            planes[TALLY + digit][at] = digit == DIGITS - 1 ? old | carry : old ^ added ^ carry;
            carry = (old & added) | ((old ^ added) & carry);
        }
    }
}
