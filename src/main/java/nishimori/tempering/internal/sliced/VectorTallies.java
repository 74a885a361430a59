package nishimori.tempering.internal.sliced;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;
import static jdk.incubator.vector.VectorOperators.XOR;
import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;
import static nishimori.tempering.internal.sliced.SpinBatch.ACCEPTED;
import static nishimori.tempering.internal.sliced.SpinBatch.NOTHING;
import static nishimori.tempering.internal.sliced.SpinBatch.RANDOM;
import static nishimori.tempering.internal.sliced.VectorKernel.S;
import static nishimori.tempering.internal.sliced.VectorKernel.WHOLE_ROWS;
import static nishimori.tempering.internal.sliced.VectorKernel.WIDTH;
import static nishimori.tempering.internal.sliced.VectorKernel.lane;

import jdk.incubator.vector.LongVector;

/**
 * {@link WordTallies} on vectors. The comments of {@link VectorKernel} hold here too: the loops repeat each other
 * because a shared helper would box its vectors.
 */
final class VectorTallies implements TallyKernel {
    @Override
    public boolean updateSix(SpinBatch batch, int spare, long[] thresholds) {
        long[] bits = batch.bits;
        int[] rows = batch.rows;
        int lane = lane(batch);
        long[] random = batch.planes[RANDOM];
        int row = ORIGIN + lane;
        int next = batch.to - batch.from;
        LongVector none = LongVector.zero(S);
        LongVector all = LongVector.broadcast(S, -1);
        for (int spin = batch.from, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int ia = rows[spin] + lane;
            int ib = rows[spin + 1] + lane;
            int ic = rows[spin + 2] + lane;
            int id = rows[spin + 3] + lane;
            int ie = rows[spin + next] + lane;
            int ig = rows[spin + next + 1] + lane;
            int line = rows[spin + next + 2] + lane;
            LongVector a = fromArray(S, bits, ia);
            LongVector b = fromArray(S, bits, ib);
            LongVector c = fromArray(S, bits, ic);
            LongVector d = fromArray(S, bits, id);
            LongVector e = fromArray(S, bits, ie);
            LongVector g = fromArray(S, bits, ig);

            // pN and qN hold where at least N of the first and of the last three cells are set.
            LongVector anyAb = a.lanewise(OR, b);
            LongVector bothAb = a.lanewise(AND, b);
            LongVector p1 = anyAb.lanewise(OR, c);
            LongVector p2 = anyAb.lanewise(AND, c).lanewise(OR, bothAb);
            LongVector anyDe = d.lanewise(OR, e);
            LongVector bothDe = d.lanewise(AND, e);
            LongVector q1 = anyDe.lanewise(OR, g);
            LongVector q2 = anyDe.lanewise(AND, g).lanewise(OR, bothDe);
            LongVector anyTwo = p2.lanewise(OR, q2);
            LongVector bothOne = p1.lanewise(AND, q1);
            LongVector one = p1.lanewise(OR, q1);
            LongVector two = anyTwo.lanewise(OR, bothOne);
            LongVector three = anyTwo.lanewise(AND, bothOne)
                    .lanewise(OR, bothAb.lanewise(AND, c))
                    .lanewise(OR, bothDe.lanewise(AND, g));

            LongVector u = fromArray(S, random, at);
            LongVector t0 = fromArray(S, thresholds, row);
            LongVector t1 = fromArray(S, thresholds, row + LANES);
            LongVector t2 = fromArray(S, thresholds, row + 2 * LANES);
            LongVector t3 = fromArray(S, thresholds, row + 3 * LANES);
            LongVector flip;
            if (WHOLE_ROWS) {
                flip = u.lanewise(SUB, t0)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t1).lanewise(ASHR, 63).lanewise(AND, one))
                        .lanewise(OR, u.lanewise(SUB, t2).lanewise(ASHR, 63).lanewise(AND, two))
                        .lanewise(OR, u.lanewise(SUB, t3).lanewise(ASHR, 63).lanewise(AND, three));
            } else {
                flip = none.blend(three, u.compare(LT, t3))
                        .blend(two, u.compare(LT, t2))
                        .blend(one, u.compare(LT, t1))
                        .blend(all, u.compare(LT, t0));
            }

            a.lanewise(XOR, flip).intoArray(bits, ia);
            b.lanewise(XOR, flip).intoArray(bits, ib);
            c.lanewise(XOR, flip).intoArray(bits, ic);
            d.lanewise(XOR, flip).intoArray(bits, id);
            e.lanewise(XOR, flip).intoArray(bits, ie);
            g.lanewise(XOR, flip).intoArray(bits, ig);
            fromArray(S, bits, line).lanewise(XOR, flip).intoArray(bits, line);
            // The spare row stands in for missing cells, so the next spin must find it clear.
            none.intoArray(bits, spare + lane);
        }
        return true;
    }

    @Override
    public void addBare(SpinBatch batch, int a, int b, int c, boolean fresh) {
        long[] bits = batch.bits;
        int[] rows = batch.rows;
        int lane = lane(batch);
        long[] in1 = batch.planes[fresh ? NOTHING : TALLY];
        long[] in2 = batch.planes[fresh ? NOTHING : TALLY + 1];
        long[] in4 = batch.planes[fresh ? NOTHING : TALLY + 2];
        long[] in8 = batch.planes[fresh ? NOTHING : TALLY + 3];
        long[] in16 = batch.planes[fresh ? NOTHING : TALLY + 4];
        long[] out1 = batch.planes[TALLY];
        long[] out2 = batch.planes[TALLY + 1];
        long[] out4 = batch.planes[TALLY + 2];
        long[] out8 = batch.planes[TALLY + 3];
        long[] out16 = batch.planes[TALLY + 4];
        int toB = batch.first(b < 0 ? a : b) - batch.first(a);
        int toC = batch.first(c < 0 ? a : c) - batch.first(a);
        LongVector hasB = LongVector.broadcast(S, ~b >> 31);
        LongVector hasC = LongVector.broadcast(S, ~c >> 31);
        for (int spin = batch.first(a), at = ORIGIN, end = batch.end(WIDTH); at < end; spin += 4, at += WIDTH) {
            LongVector x = fromArray(S, bits, rows[spin] + lane);
            LongVector y = fromArray(S, bits, rows[spin + toB] + lane).lanewise(AND, hasB);
            LongVector z = fromArray(S, bits, rows[spin + toC] + lane).lanewise(AND, hasC);
            LongVector unlike = x.lanewise(XOR, y);
            LongVector ones = unlike.lanewise(XOR, z);
            LongVector twos = x.lanewise(AND, y).lanewise(OR, unlike.lanewise(AND, z));
            LongVector old1 = fromArray(S, in1, at);
            LongVector old2 = fromArray(S, in2, at);
            LongVector old4 = fromArray(S, in4, at);
            LongVector old8 = fromArray(S, in8, at);
            LongVector carry2 = old1.lanewise(AND, ones);
            LongVector either = old2.lanewise(XOR, twos);
            LongVector carry4 = old2.lanewise(AND, twos).lanewise(OR, either.lanewise(AND, carry2));
            LongVector carry8 = old4.lanewise(AND, carry4);
            old1.lanewise(XOR, ones).intoArray(out1, at);
            either.lanewise(XOR, carry2).intoArray(out2, at);
            old4.lanewise(XOR, carry4).intoArray(out4, at);
            old8.lanewise(XOR, carry8).intoArray(out8, at);
            fromArray(S, in16, at).lanewise(OR, old8.lanewise(AND, carry8)).intoArray(out16, at);
        }
    }

    @Override
    public void add(SpinBatch batch, TalliedCell cell, boolean fresh) {
        long[] bits = batch.bits;
        int[] rows = batch.rows;
        int lane = lane(batch);
        long[] in1 = batch.planes[fresh ? NOTHING : TALLY];
        long[] in2 = batch.planes[fresh ? NOTHING : TALLY + 1];
        long[] in4 = batch.planes[fresh ? NOTHING : TALLY + 2];
        long[] in8 = batch.planes[fresh ? NOTHING : TALLY + 3];
        long[] in16 = batch.planes[fresh ? NOTHING : TALLY + 4];
        long[] out1 = batch.planes[TALLY];
        long[] out2 = batch.planes[TALLY + 1];
        long[] out4 = batch.planes[TALLY + 2];
        long[] out8 = batch.planes[TALLY + 3];
        long[] out16 = batch.planes[TALLY + 4];
        int partner = cell.partner();
        LongVector isY = LongVector.broadcast(S, cell.isY());
        LongVector invert = LongVector.broadcast(S, cell.invert());
        LongVector invertByOther = LongVector.broadcast(S, cell.invertByOther());
        LongVector idle = LongVector.broadcast(S, cell.idle());
        LongVector idleByOther = LongVector.broadcast(S, cell.idleByOther());
        int first = batch.first(cell.place());
        for (int spin = first, at = ORIGIN, end = batch.end(WIDTH); at < end; spin += 4, at += WIDTH) {
            int row = rows[spin] + lane;
            LongVector own = fromArray(S, bits, row);
            LongVector other = fromArray(S, bits, row + partner).lanewise(XOR, own.lanewise(AND, isY));
            LongVector gains = own.lanewise(XOR, invert).lanewise(XOR, other.lanewise(AND, invertByOther));
            LongVector ones = idle.lanewise(XOR, other.lanewise(AND, idleByOther));
            LongVector twos = gains.lanewise(OR, ones).lanewise(XOR, ones);
            LongVector old1 = fromArray(S, in1, at);
            LongVector old2 = fromArray(S, in2, at);
            LongVector old4 = fromArray(S, in4, at);
            LongVector old8 = fromArray(S, in8, at);
            LongVector carry2 = old1.lanewise(AND, ones);
            LongVector either = old2.lanewise(XOR, twos);
            LongVector carry4 = old2.lanewise(AND, twos).lanewise(OR, either.lanewise(AND, carry2));
            LongVector carry8 = old4.lanewise(AND, carry4);
            old1.lanewise(XOR, ones).intoArray(out1, at);
            either.lanewise(XOR, carry2).intoArray(out2, at);
            old4.lanewise(XOR, carry4).intoArray(out4, at);
            old8.lanewise(XOR, carry8).intoArray(out8, at);
            fromArray(S, in16, at).lanewise(OR, old8.lanewise(AND, carry8)).intoArray(out16, at);
        }
    }

    @Override
    public void addNeutral(SpinBatch batch, TalliedCell a, TalliedCell b, TalliedCell c, boolean fresh) {
        long[] bits = batch.bits;
        int[] rows = batch.rows;
        int lane = lane(batch);
        long[] in1 = batch.planes[fresh ? NOTHING : TALLY];
        long[] in2 = batch.planes[fresh ? NOTHING : TALLY + 1];
        long[] in4 = batch.planes[fresh ? NOTHING : TALLY + 2];
        long[] in8 = batch.planes[fresh ? NOTHING : TALLY + 3];
        long[] in16 = batch.planes[fresh ? NOTHING : TALLY + 4];
        long[] out1 = batch.planes[TALLY];
        long[] out2 = batch.planes[TALLY + 1];
        long[] out4 = batch.planes[TALLY + 2];
        long[] out8 = batch.planes[TALLY + 3];
        long[] out16 = batch.planes[TALLY + 4];
        int partner = a.partner();
        int first = batch.first(a.place());
        int toB = batch.first(b.place()) - first;
        int toC = batch.first(c.place()) - first;
        for (int spin = first, at = ORIGIN, end = batch.end(WIDTH); at < end; spin += 4, at += WIDTH) {
            int ia = rows[spin] + lane;
            int ib = rows[spin + toB] + lane;
            int ic = rows[spin + toC] + lane;
            LongVector a1 = fromArray(S, bits, ia + partner);
            LongVector b1 = fromArray(S, bits, ib + partner);
            LongVector c1 = fromArray(S, bits, ic + partner);
            LongVector a2 = fromArray(S, bits, ia).lanewise(OR, a1).lanewise(XOR, a1);
            LongVector b2 = fromArray(S, bits, ib).lanewise(OR, b1).lanewise(XOR, b1);
            LongVector c2 = fromArray(S, bits, ic).lanewise(OR, c1).lanewise(XOR, c1);

            // A cell is never worth both 1 and 2, so a carry from two cells' ones meets no twos of theirs.
            LongVector old1 = fromArray(S, in1, at);
            LongVector ab1 = a1.lanewise(XOR, b1);
            LongVector ab2 = a2.lanewise(XOR, b2).lanewise(OR, a1.lanewise(AND, b1));
            LongVector abc1 = ab1.lanewise(XOR, c1);
            LongVector rest2 = c2.lanewise(OR, ab1.lanewise(AND, c1));
            LongVector twos = ab2.lanewise(XOR, rest2);
            LongVector fours = a2.lanewise(AND, b2).lanewise(OR, ab2.lanewise(AND, rest2));

            LongVector old2 = fromArray(S, in2, at);
            LongVector old4 = fromArray(S, in4, at);
            LongVector old8 = fromArray(S, in8, at);
            LongVector carry2 = old1.lanewise(AND, abc1);
            LongVector either2 = old2.lanewise(XOR, twos);
            LongVector carry4 = old2.lanewise(AND, twos).lanewise(OR, either2.lanewise(AND, carry2));
            LongVector either4 = old4.lanewise(XOR, fours);
            LongVector carry8 = old4.lanewise(AND, fours).lanewise(OR, either4.lanewise(AND, carry4));
            old1.lanewise(XOR, abc1).intoArray(out1, at);
            either2.lanewise(XOR, carry2).intoArray(out2, at);
            either4.lanewise(XOR, carry4).intoArray(out4, at);
            old8.lanewise(XOR, carry8).intoArray(out8, at);
            fromArray(S, in16, at).lanewise(OR, old8.lanewise(AND, carry8)).intoArray(out16, at);
        }
    }

    @Override
    public void allow(SpinBatch batch, long[] thresholds, int row, int before, int base) {
        int first = row + lane(batch);
        long[] random = batch.planes[RANDOM];
        long[] earlier = batch.planes[before];
        long[] allowance = batch.planes[ALLOWANCE];
        LongVector start = LongVector.broadcast(S, base);
        LongVector t0 = fromArray(S, thresholds, first);
        LongVector t1 = fromArray(S, thresholds, first + LANES);
        LongVector t2 = fromArray(S, thresholds, first + 2 * LANES);
        LongVector t3 = fromArray(S, thresholds, first + 3 * LANES);
        LongVector t4 = fromArray(S, thresholds, first + 4 * LANES);
        LongVector t5 = fromArray(S, thresholds, first + 5 * LANES);
        for (int at = ORIGIN, end = batch.end(WIDTH); at < end; at += WIDTH) {
            LongVector u = fromArray(S, random, at);
            fromArray(S, earlier, at)
                    .lanewise(ADD, start)
                    .lanewise(ADD, u.lanewise(SUB, t0).lanewise(LSHR, 63))
                    .lanewise(ADD, u.lanewise(SUB, t1).lanewise(LSHR, 63))
                    .lanewise(ADD, u.lanewise(SUB, t2).lanewise(LSHR, 63))
                    .lanewise(ADD, u.lanewise(SUB, t3).lanewise(LSHR, 63))
                    .lanewise(ADD, u.lanewise(SUB, t4).lanewise(LSHR, 63))
                    .lanewise(ADD, u.lanewise(SUB, t5).lanewise(LSHR, 63))
                    .intoArray(allowance, at);
        }
    }

    @Override
    public void decide(SpinBatch batch, long[] thresholds, int row, int before) {
        long[] random = batch.planes[RANDOM];
        long[] earlier = batch.planes[before];
        long[] accepted = batch.planes[ACCEPTED];
        long[] allowance = batch.planes[ALLOWANCE];
        long[] tally1 = batch.planes[TALLY];
        long[] tally2 = batch.planes[TALLY + 1];
        long[] tally4 = batch.planes[TALLY + 2];
        long[] tally8 = batch.planes[TALLY + 3];
        long[] tally16 = batch.planes[TALLY + 4];
        LongVector none = LongVector.zero(S);
        LongVector one = LongVector.broadcast(S, 1);
        LongVector eager = fromArray(S, thresholds, row + lane(batch));
        for (int at = ORIGIN, end = batch.end(WIDTH); at < end; at += WIDTH) {
            // 0 − b spreads a bit b over its word, on vectors of any width.
            LongVector k = fromArray(S, allowance, at);
            LongVector k1 = none.lanewise(SUB, k.lanewise(AND, one));
            LongVector k2 = none.lanewise(SUB, k.lanewise(LSHR, 1).lanewise(AND, one));
            LongVector k4 = none.lanewise(SUB, k.lanewise(LSHR, 2).lanewise(AND, one));
            LongVector k8 = none.lanewise(SUB, k.lanewise(LSHR, 3));
            LongVector n2 = fromArray(S, tally2, at);
            LongVector n4 = fromArray(S, tally4, at);
            LongVector n8 = fromArray(S, tally8, at);
            LongVector carry2 = fromArray(S, tally1, at).lanewise(OR, k1);
            LongVector carry4 = n2.lanewise(OR, k2).lanewise(AND, carry2).lanewise(OR, n2.lanewise(AND, k2));
            LongVector carry8 = n4.lanewise(OR, k4).lanewise(AND, carry4).lanewise(OR, n4.lanewise(AND, k4));
            LongVector lucky = fromArray(S, random, at).lanewise(SUB, eager).lanewise(LSHR, 63);
            n8.lanewise(OR, k8)
                    .lanewise(AND, carry8)
                    .lanewise(OR, n8.lanewise(AND, k8))
                    .lanewise(OR, fromArray(S, tally16, at))
                    .lanewise(AND, none.lanewise(SUB, lucky))
                    .lanewise(AND, fromArray(S, earlier, at))
                    .intoArray(accepted, at);
        }
    }
}
